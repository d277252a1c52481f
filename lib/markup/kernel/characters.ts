import {
  byteAt,
  isDigit,
  isLetter,
  NEWLINE,
  SPACE,
  STAR,
  TILDE,
  UNDERSCORE,
} from "../../wasm/kernel/ascii.ts";
import { characterAt } from "../../wasm/kernel/utf8.ts";
import { isPunctuation, isSpace } from "./host.ts";

// The classes of character that decide whether a star beside them opens or closes emphasis.
export const BLANK = 0;
export const PUNCTUATION = 1;
export const WORD = 2;
/** marked has rules of its own for these. */
export const UNCERTAIN = 3;

export function kindAt(at: usize): i32 {
  const byte = byteAt(at);
  if (byte >= 0x80) {
    return isSpace(characterAt(at)) ? UNCERTAIN : isPunctuation(characterAt(at)) ? PUNCTUATION : WORD;
  }
  if (isLetter(byte) || isDigit(byte)) return WORD;
  if (byte === SPACE || byte === NEWLINE) return BLANK;
  return byte < SPACE || byte >= TILDE || byte === STAR || byte === UNDERSCORE ? UNCERTAIN : PUNCTUATION;
}

/** Where the character before `at` starts. */
export function before(at: usize): usize {
  do at--; while ((byteAt(at) & 0xc0) === 0x80);
  return at;
}

/** Whether a character is white space to JavaScript but not to Markdown, so that trimming may or may not take it. */
export function isOddSpace(at: usize): bool {
  return byteAt(at) < 0x80 ? byteAt(at) < SPACE && byteAt(at) !== NEWLINE : isSpace(characterAt(at));
}
