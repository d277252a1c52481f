import {
  AMPERSAND,
  AT_SIGN,
  BACKSLASH,
  BACKTICK,
  byteAt,
  CLOSE_BRACKET,
  DOLLAR,
  DOT,
  EQUALS,
  equalTo,
  GREATER,
  isDigit,
  isLetter,
  LESS,
  LOWER,
  NEWLINE,
  OPEN_PAREN,
  putText,
  QUOTE,
  SEMICOLON,
  SHARP,
  SLASH,
  SPACE,
  STAR,
  TILDE,
  UNDERSCORE,
  within,
} from "../../wasm/kernel/ascii.ts";
import { before, BLANK, kindAt, PUNCTUATION, UNCERTAIN, WORD } from "./characters.ts";
import { htmlSigns, LONGEST_ESCAPE, putHtml } from "./escape.ts";
import { defer } from "./deferred.ts";
import { addressEnd, labelStart, putLink } from "./links.ts";
import { endOutputAt, outputLength, outputRoom, writeBytes } from "./output.ts";

const LOWER_W = 0x77;
/** The longest name of a character reference has 31 letters. */
const LONGEST_REFERENCE: usize = 33;

/** Whether a dollar sign stood outside code and right after something, where it may end a formula. */
export let sawDollar = false;

export function resetSawDollar(): void {
  sawDollar = false;
}

/** Marks which of the sixteen bytes at `at` may be more than text. */
function signsAt(at: usize): i32 {
  const bytes = v128.load(at);
  const next = v128.load(at + 1);
  const lower = i8x16.splat(<i8> LOWER);
  let signs = v128.or(htmlSigns(bytes), within(bytes, UNDERSCORE, 2));
  signs = v128.or(signs, v128.or(equalTo(bytes, STAR), equalTo(bytes, NEWLINE)));
  signs = v128.or(signs, v128.or(equalTo(bytes, DOLLAR), equalTo(bytes, AT_SIGN)));
  signs = v128.or(signs, v128.or(within(bytes, BACKSLASH, 2), equalTo(bytes, TILDE)));
  // The marks of an address: "//" and "ww.".
  signs = v128.or(signs, v128.and(equalTo(bytes, SLASH), equalTo(next, SLASH)));
  const twoWs = v128.and(equalTo(v128.or(bytes, lower), LOWER_W), equalTo(v128.or(next, lower), LOWER_W));
  return i8x16.bitmask(v128.or(signs, v128.and(twoWs, equalTo(v128.load(at + 2), DOT))));
}

function isAlphanumeric(at: usize): bool {
  return isLetter(byteAt(at)) || isDigit(byteAt(at));
}

function mayBeReference(ampersand: usize): bool {
  let at = ampersand + 1;
  while (at < ampersand + LONGEST_REFERENCE && isAlphanumeric(at)) at++;
  return byteAt(at) === SEMICOLON || byteAt(at) === SHARP;
}

/** Whether a sign is only text, as in snake_case, 3~5, a < b and R&D. */
function isHarmless(at: usize, start: usize): bool {
  const byte = byteAt(at);
  const next = byteAt(at + 1);
  if (byte === UNDERSCORE) return at > start && isAlphanumeric(at - 1) && isAlphanumeric(at + 1);
  if (byte === DOLLAR && at > start && byteAt(at - 1) > SPACE) sawDollar = true;
  if (byte === LESS) return next === SPACE || next === EQUALS || isDigit(next);
  if (byte === AMPERSAND) return !mayBeReference(at);
  if (byte === CLOSE_BRACKET) return next !== OPEN_PAREN;
  if (byte === STAR) return next === SPACE && at > start && byteAt(at - 1) === SPACE;
  return byte === TILDE ? next !== TILDE : byte === QUOTE || byte === GREATER || byte === DOLLAR;
}

/** Where the backtick is that closes a plain code span, or 0. */
function closingBacktick(opening: usize, end: usize): usize {
  let at = opening + 1;
  while (at < end && byteAt(at) !== BACKTICK && byteAt(at) !== NEWLINE) at++;
  const closes = at < end && at > opening + 1 && byteAt(at) === BACKTICK && byteAt(at + 1) !== BACKTICK;
  return closes && byteAt(opening + 1) !== SPACE ? at : 0;
}

/** Whether stars surely open or close emphasis, by the kinds of character on their inner and outer side. */
function flanks(inner: i32, outer: i32): bool {
  return outer !== UNCERTAIN && (inner === WORD || (inner === PUNCTUATION && outer !== WORD));
}

/** Writes text with no more than plain emphasis, code, links and line breaks, and gives where it ends. Else 0. */
function putPlain(to: usize, start: usize, end: usize): usize {
  /** How many stars opened the emphasis that `at` is in. */
  let open: usize = 0;
  let at = start;
  while (true) {
    let signs = 0;
    for (; at < end && signs === 0; at += ctz(signs | 0x10000), to += ctz(signs | 0x10000)) {
      v128.store(to, v128.load(at));
      signs = signsAt(at);
    }
    if (at >= end) return open === 0 ? to - (at - end) : 0;

    const byte = byteAt(at);
    if (isHarmless(at, start)) to = putHtml(to, at, ++at);
    else if (byte === NEWLINE) {
      for (let back = at; byteAt(--back) === SPACE;) to--;
      to = putText(to, "<br>\n");
      do at++; while (byteAt(at) === SPACE);
    } else if (byte === BACKTICK) {
      const closing = closingBacktick(at, end);
      if (closing === 0) return 0;
      to = putText(putHtml(putText(to, "<code>"), at + 1, closing), "</code>");
      at = closing + 1;
    } else if (byte === CLOSE_BRACKET) {
      const label = labelStart(at, start);
      const parenthesis = addressEnd(at + 2, end);
      if (label === 0 || parenthesis === 0) return 0;

      // The opening bracket and the label were already written, as text.
      to = putLink(to - (at - label) - 1, label, at, parenthesis);
      at = parenthesis + 1;
    } else if (byte === STAR) {
      const stars: usize = byteAt(at + 1) === STAR ? 2 : 1;
      const left = at > start ? kindAt(before(at)) : BLANK;
      const right = at + stars < end ? kindAt(at + stars) : BLANK;
      if (open === 0 ? !flanks(right, left) : open !== stars || !flanks(left, right)) return 0;
      to = putText(putText(to, open === 0 ? "<" : "</"), stars === 2 ? "strong>" : "em>");
      open ^= stars;
      at += stars;
    } else return 0;
  }
}

/** Writes inline Markdown as HTML, or defers it as a span of this kind. False when it is deferred. */
export function writeInline(start: usize, end: usize, kind: u32): bool {
  const written = putPlain(outputRoom((end - start) * LONGEST_ESCAPE), start, end);
  if (written !== 0) endOutputAt(written);
  else {
    const spanStart = outputLength;
    writeBytes(start, end);
    defer(kind, spanStart);
  }
  return written !== 0;
}
