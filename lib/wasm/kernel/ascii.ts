// AssemblyScript has no character literals.
export const TAB = 0x09;
export const NEWLINE = 0x0a;
export const SPACE = 0x20;
export const BANG = 0x21;
export const QUOTE = 0x22;
export const SHARP = 0x23;
export const DOLLAR = 0x24;
export const AMPERSAND = 0x26;
export const APOSTROPHE = 0x27;
export const OPEN_PAREN = 0x28;
export const CLOSE_PAREN = 0x29;
export const STAR = 0x2a;
export const PLUS = 0x2b;
export const COMMA = 0x2c;
export const DASH = 0x2d;
export const DOT = 0x2e;
export const SLASH = 0x2f;
export const ZERO = 0x30;
export const COLON = 0x3a;
export const SEMICOLON = 0x3b;
export const LESS = 0x3c;
export const EQUALS = 0x3d;
export const GREATER = 0x3e;
export const AT_SIGN = 0x40;
export const UPPER_A = 0x41;
export const OPEN_BRACKET = 0x5b;
export const BACKSLASH = 0x5c;
export const CLOSE_BRACKET = 0x5d;
export const UNDERSCORE = 0x5f;
export const BACKTICK = 0x60;
export const LOWER_A = 0x61;
export const LOWER_U = 0x75;
export const OPEN_BRACE = 0x7b;
export const BAR = 0x7c;
export const CLOSE_BRACE = 0x7d;
export const TILDE = 0x7e;
/** The bit that makes a letter lower case. */
export const LOWER = 0x20;

export function byteAt(at: usize): i32 {
  return load<u8>(at);
}

export function isDigit(byte: i32): bool {
  return <u32> (byte - ZERO) < 10;
}

export function isLetter(byte: i32): bool {
  return <u32> ((byte | LOWER) - LOWER_A) < 26;
}

/** Marks which of sixteen bytes are `byte`. */
export function equalTo(bytes: v128, byte: i32): v128 {
  return i8x16.eq(bytes, i8x16.splat(<i8> byte));
}

/** Marks which of sixteen bytes are among the `count` values from `first` on. */
export function within(bytes: v128, first: i32, count: i32): v128 {
  return i8x16.lt_s(i8x16.add(bytes, i8x16.splat(<i8> (128 - first))), i8x16.splat(<i8> (count - 128)));
}

/** Whether the bytes at `at` spell an ASCII text. */
export function spells(at: usize, text: string): bool {
  for (let index = 0; index < text.length; index++) {
    if (byteAt(at + index) !== text.charCodeAt(index)) return false;
  }
  return true;
}

/** Writes an ASCII text, and gives where it ends. */
export function putText(to: usize, text: string): usize {
  for (let index = 0; index < text.length; index++) store<u8>(to + index, text.charCodeAt(index));
  return to + text.length;
}

/** The value of the `\uXXXX` at `at`. */
export function escapedUnit(at: usize): u32 {
  let unit = 0;
  for (let index = 2; index < 6; index++) {
    const digit = byteAt(at + index);
    unit = (unit << 4) | ((digit + (digit >> 6) * 9) & 15);
  }
  return unit;
}

/** Writes `\uXXXX`, and gives where it ends. */
export function putEscapedUnit(to: usize, unit: u32): usize {
  to = putText(to, "\\u");
  for (let shift = 12; shift >= 0; shift -= 4) {
    store<u8>(to++, "0123456789abcdef".charCodeAt((unit >> shift) & 15));
  }
  return to;
}
