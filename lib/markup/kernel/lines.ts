// Scans and classifies lines. The text always ends with a newline, which stops every loop here.
import {
  BACKTICK,
  BAR,
  byteAt,
  CLOSE_PAREN,
  COLON,
  DASH,
  DOT,
  EQUALS,
  equalTo,
  GREATER,
  isDigit,
  LESS,
  NEWLINE,
  PLUS,
  SHARP,
  SPACE,
  spells,
  STAR,
  TILDE,
  UNDERSCORE,
} from "../../wasm/kernel/ascii.ts";
import { isOddSpace } from "./characters.ts";

// What a line looks like.
export const EMPTY = 0;
export const TEXT = 1;
export const HEADING = 2;
export const RULE = 3;
export const FENCED = 4;
export const QUOTED = 5;
export const ITEM = 6;
/** Anything that is left to marked. */
export const UNUSUAL = 7;

/** The first `byte` or line end from `at` on. */
export function findInLine(byte: i32, at: usize): usize {
  while (true) {
    const bytes = v128.load(at);
    const found = i8x16.bitmask(v128.or(equalTo(bytes, byte), equalTo(bytes, NEWLINE)));
    if (found !== 0) return at + ctz(found);
    at += 16;
  }
}

export function lineEnd(at: usize): usize {
  return findInLine(NEWLINE, at);
}

export function lineHas(byte: i32, at: usize): bool {
  return byteAt(findInLine(byte, at)) === byte;
}

/** The first place from `at` on that holds another byte. */
export function skip(byte: i32, at: usize): usize {
  while (byteAt(at) === byte) at++;
  return at;
}

/** Where the text between `start` and `end` ends, less its last spaces. */
export function trimmed(start: usize, end: usize): usize {
  while (end > start && byteAt(end - 1) === SPACE) end--;
  return end;
}

/** Where the bullet or number at `at` ends, or 0 when there is none. */
export function markerEnd(at: usize): usize {
  let last = at;
  while (isDigit(byteAt(last))) last++;
  const sign = byteAt(last);
  const marks = last > at
    ? last - at <= 9 && (sign === DOT || sign === CLOSE_PAREN)
    : sign === DASH || sign === STAR || sign === PLUS;
  return marks && byteAt(last + 1) <= SPACE ? last + 1 : 0;
}

function isRule(at: usize): bool {
  const sign = byteAt(at);
  if (sign !== DASH && sign !== STAR && sign !== UNDERSCORE) return false;
  let count = 0;
  for (; byteAt(at) === sign; at = skip(SPACE, at + 1)) count++;
  return count >= 3 && byteAt(at) <= SPACE;
}

/** Whether a line may make a heading or a table of the one above it. */
export function mayUnderline(line: usize): bool {
  let at = skip(SPACE, line);
  if (byteAt(at) === NEWLINE) return false;
  for (let byte = byteAt(at); byte === DASH || byte === EQUALS || byte === BAR || byte === COLON;) {
    byte = byteAt(at = skip(SPACE, at + 1));
  }
  return byteAt(at) <= SPACE;
}

export function kindOfLine(line: usize): i32 {
  const at = skip(SPACE, line);
  const first = byteAt(at);
  if (first === NEWLINE) return EMPTY;
  if (at - line > 3 || first === LESS || isOddSpace(at) || (first === TILDE && spells(at, "~~~"))) {
    return UNUSUAL;
  }
  if (first === GREATER) return QUOTED;
  if (first === SHARP) return skip(SHARP, at) - at <= 6 && byteAt(skip(SHARP, at)) <= SPACE ? HEADING : TEXT;
  if (first === BACKTICK) return spells(at, "```") && !lineHas(BACKTICK, skip(BACKTICK, at)) ? FENCED : TEXT;
  return isRule(at) ? RULE : markerEnd(at) !== 0 ? ITEM : TEXT;
}
