// Finds where a JSON object or array ends, without parsing it. lib/input/value_scanner.ts drives it.
import { DAMAGED, DEEP, END, LIST, MORE, STATE_BYTES } from "../lib/input/scan_stops.ts";
import {
  BACKSLASH,
  byteAt,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  equalTo,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  SPACE,
} from "./ascii.ts";
import { input } from "./input.ts";

export { inputRoom } from "./input.ts";

// The state's fields, by their offsets. Each open value's closing byte follows them.
const DEPTH = 0;
const PREVIOUS = 2;
const IN_STRING = 3;
/** A backslash when the last slice ended within an escape. */
const CARRIED = 4;

/** How many of the bytes the last scan went through. */
export let scanned: usize = 0;

function isEscaped(at: usize): bool {
  let before = at - 1;
  while (byteAt(before) === BACKSLASH) before--;
  return ((at - before) & 1) === 0;
}

/** Where the string that `at` is in has its closing quote; `end` when that is still to come. */
function closingQuote(at: usize, end: usize): usize {
  for (; at < end; at += 16) {
    for (let quotes = i8x16.bitmask(equalTo(v128.load(at), QUOTE)); quotes !== 0; quotes &= quotes - 1) {
      if (!isEscaped(at + ctz(quotes))) return min(at + ctz(quotes), end);
    }
  }
  return end;
}

/**
 * Scans the next `length` bytes of a value. The input holds the state, `deepest` closers, two spare bytes, and
 * then those. It checks just enough grammar to notice at once when a lost quote or bracket puts it out of step.
 */
export function scan(length: usize, deepest: i32, stopAtLists: bool): i32 {
  const state = input.start;
  const closers = state + STATE_BYTES;
  const start = closers + deepest + 2;
  const end = start + length;
  store<u16>(start - 2, byteAt(state + CARRIED) << 8);
  let depth: i32 = load<u16>(state, DEPTH);
  let previous = byteAt(state + PREVIOUS);
  let inString = byteAt(state + IN_STRING) !== 0;
  let stop = MORE;
  let at = start;
  while (at < end && stop === MORE) {
    if (inString) {
      at = closingQuote(at, end);
      if (at === end) break;
      inString = false;
      at++;
      continue;
    }
    const byte = byteAt(at++);
    if (byte <= SPACE) continue;
    const separated = previous === COLON || previous === COMMA || previous === OPEN_BRACKET;
    if (byte === QUOTE) {
      inString = true;
      if (!separated && previous !== OPEN_BRACE) stop = DAMAGED;
    } else if (byte === OPEN_BRACE || byte === OPEN_BRACKET) {
      if (depth > 0 && (byteAt(closers + depth - 1) === CLOSE_BRACE ? previous !== COLON : !separated)) {
        stop = DAMAGED;
      } else if (depth === deepest) stop = DEEP;
      else if (stopAtLists && depth === 1 && byte === OPEN_BRACKET) stop = LIST;
      store<u8>(closers + depth++, byte + 2);
    } else if (byte === CLOSE_BRACE || byte === CLOSE_BRACKET) {
      if (byteAt(closers + --depth) !== byte) stop = DAMAGED;
      else if (depth === 0) stop = END;
    } else if (previous === QUOTE && byte !== COMMA && byte !== COLON) stop = DAMAGED;
    previous = byte;
  }
  store<u16>(state, depth, DEPTH);
  store<u8>(state, previous, PREVIOUS);
  store<u8>(state, i32(inString), IN_STRING);
  store<u8>(state, inString && isEscaped(at) ? BACKSLASH : 0, CARRIED);
  scanned = at - start;
  return stop;
}
