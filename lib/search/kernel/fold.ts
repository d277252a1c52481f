// Folds case and accents out of a passage, and sets its unspaced characters apart, for the tokenizer.
import { GAP, UNSPACED } from "../../text/character_classes.ts";
import {
  BACKSLASH,
  byteAt,
  equalTo,
  escapedUnit,
  LOWER,
  LOWER_U,
  QUOTE,
  SPACE,
  UPPER_A,
  within,
} from "../../wasm/kernel/ascii.ts";
import { numberAt, Region, setNumber } from "../../wasm/kernel/region.ts";
import { characterAt, putUnit, widthOf } from "../../wasm/kernel/utf8.ts";
import { foldCharacter } from "./host.ts";

/** In `spaced`, a word that stands for a run of unspaced characters. UTF-8 has no such byte. */
export const STAND_IN = 0xff;
/** Unspaced characters all lie past U+0800. */
export const UNSPACED_WIDTH: usize = 3;
/** Room for what one character folds to: up to 18 units, of up to four bytes each. */
const LONGEST_FOLD: usize = 128;
const CODE_POINTS: u32 = 0x110000;

/** The folded text. Every byte past ASCII in it belongs to a letter. */
export const spaced = new Region();
export let spacedLength: usize = 0;
/** Its runs of unspaced characters, each after a zero. */
export const unspaced = new Region();
export let unspacedLength: usize = 0;
/** Where in `spaced` the latest stand-in ends. */
let runEnd: usize = 0;

/** For each code point met so far, the offset of its record in `folds`: a count, and then that many units. */
const places = heap.alloc(CODE_POINTS << 2);
const folds = new Region();
let foldsEnd: usize = 4;

/** Asks the host what a character folds to, and returns the offset of its new record. */
function learn(code: u32): usize {
  const place = foldsEnd;
  const at = folds.reserve(place + LONGEST_FOLD) + place;
  const count = foldCharacter(code, at + 4);
  setNumber(at, 0, count);
  setNumber(places, code, <u32> place);
  foldsEnd += (count + 1) << 2;
  return place;
}

/** Appends to `unspaced`, and at the start of a run a stand-in to `spaced`. Returns the new length of `spaced`. */
function addUnspaced(unit: u32, length: usize): usize {
  const start = unspaced.reserve(unspacedLength + LONGEST_FOLD);
  if (length !== runEnd) {
    store<u8>(start + unspacedLength++, 0);
    store<u32>(spaced.start + length, SPACE | (STAND_IN << 8) | (SPACE << 16));
    runEnd = length + 3;
  }
  unspacedLength = putUnit(start + unspacedLength, unit) - start;
  return runEnd;
}

/** Appends what a character folds to, and gives the new length of `spaced`. */
function addFolded(code: u32, length: usize): usize {
  if (code >= CODE_POINTS) return length;
  let place: usize = numberAt(places, code);
  if (place === 0) place = learn(code);

  const units = folds.start + place;
  const start = spaced.start;
  for (let index: u32 = 1, count = numberAt(units, 0); index <= count; index++) {
    const unit = numberAt(units, index) & 0xffff;
    const kind = numberAt(units, index) >> 16;
    if (kind === UNSPACED) length = addUnspaced(unit, length);
    else length = putUnit(start + length, kind === GAP && unit >= 0x80 ? SPACE : unit) - start;
  }
  return length;
}

/** Folds the JSON string whose content starts at `at`, and returns where it closes. `end` must hold a quote. */
export function foldString(at: usize, end: usize): usize {
  let start = spaced.reserve(end - at);
  let length: usize = 0;
  unspacedLength = 0;
  runEnd = usize.MAX_VALUE;

  while (at < end) {
    // Copy sixteen bytes in lower case, and look among them for anything but plain ASCII.
    const bytes = v128.load(at);
    v128.store(start + length, v128.or(bytes, v128.and(within(bytes, UPPER_A, 26), i8x16.splat(<i8> LOWER))));
    const notable = i8x16.bitmask(v128.or(bytes, v128.or(equalTo(bytes, QUOTE), equalTo(bytes, BACKSLASH))));
    if (notable === 0) {
      at += 16;
      length += 16;
      continue;
    }

    at += ctz(notable);
    length += ctz(notable);
    const byte = byteAt(at);
    if (byte === QUOTE) break;
    if (byte === BACKSLASH && byteAt(at + 1) !== LOWER_U) {
      store<u8>(start + length++, SPACE);
      at += 2;
      continue;
    }

    do {
      start = spaced.reserve(length + end - at + LONGEST_FOLD);
      const escaped = byteAt(at) === BACKSLASH;
      length = addFolded(escaped ? escapedUnit(at) : characterAt(at), length);
      at += escaped ? 6 : widthOf(byteAt(at));
    } while (byteAt(at) >= 0x80 && at < end);
  }

  spacedLength = length;
  return at;
}
