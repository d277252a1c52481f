// A radix sort from the first byte on. Each record carries eight bytes of its term, so that few
// comparisons miss the processor's cache.
import { byteAt } from "../../wasm/kernel/ascii.ts";
import { numberAt, setNumber } from "../../wasm/kernel/region.ts";
import { slots, spellings, termCount } from "./term_table.ts";
import { headOf, TERM_BYTES } from "./tokens.ts";

// A record starts with eight bytes of a term as one number. The term's number and address lie at these offsets.
export const NUMBER = 8;
export const SPELLING = 12;
export const RECORD: usize = 16;

const FEW: usize = 32 * RECORD;
const TALLY: usize = 256 * 4;
/** One tally for each depth. */
const tallies = heap.alloc(TALLY * (TERM_BYTES + 8));

/** Up to eight bytes of a text as a number that sorts as they do. */
export function keyOf(text: usize, length: usize): u64 {
  const head = headOf(text, length);
  return i64x2.extract_lane(i8x16.shuffle(head, head, 7, 6, 5, 4, 3, 2, 1, 0, 7, 6, 5, 4, 3, 2, 1, 0), 0);
}

function loadKeys(from: usize, to: usize, depth: usize): void {
  for (; from < to; from += RECORD) {
    const spelling = load<usize>(from, SPELLING);
    store<u64>(from, keyOf(spelling + 1 + depth, max(byteAt(spelling) - <i32> depth, 0)));
  }
}

/** An insertion sort by key. Records with equal keys are then sorted by their next eight bytes. */
function sortFew(from: usize, to: usize, depth: usize): void {
  for (let next = from + RECORD; next < to; next += RECORD) {
    const record = v128.load(next);
    const key = load<u64>(next);
    let at = next;
    for (; at > from && load<u64>(at - RECORD) > key; at -= RECORD) v128.store(at, v128.load(at - RECORD));
    v128.store(at, record);
  }

  for (let end = from; from < to; from = end) {
    do end += RECORD; while (end < to && load<u64>(end) === load<u64>(from));
    if (end - from > RECORD) sortRecords(from, end, (depth | 7) + 1);
  }
}

/** Sorts records whose terms share their first `depth` bytes. */
function sortRecords(from: usize, to: usize, depth: usize): void {
  if (depth >= TERM_BYTES) return;
  if ((depth & 7) === 0) loadKeys(from, to, depth);
  if (to - from <= FEW) return sortFew(from, to, depth);

  // Count the records that have each byte at this depth.
  const byte = 7 - (depth & 7);
  const tally = tallies + depth * TALLY;
  for (let at: usize = 0; at < TALLY; at += 16) v128.store(tally + at, i32x4.splat(0));
  let highest = 0;
  for (let at = from; at < to; at += RECORD) {
    const value = byteAt(at + byte);
    setNumber(tally, value, numberAt(tally, value) + RECORD);
    highest = max(highest, value);
  }

  // Turn the counts into offsets, and move the records there by way of spare memory.
  const spare = slots.start + termCount * RECORD;
  for (let value = 0, offset: u32 = 0; value <= highest; value++) {
    const size = numberAt(tally, value);
    setNumber(tally, value, offset);
    offset += size;
  }
  for (let at = from; at < to; at += RECORD) {
    const value = byteAt(at + byte);
    v128.store(spare + numberAt(tally, value), v128.load(at));
    setNumber(tally, value, numberAt(tally, value) + RECORD);
  }
  memory.copy(from, spare, to - from);

  for (let value = 0, start = from; value <= highest; value++) {
    const end = from + numberAt(tally, value);
    if (end - start > RECORD) sortRecords(start, end, depth + 1);
    start = end;
  }
}

/** Gives a record for each term, in sorted order. They take the place of the term table's slots. */
export function sortTerms(): usize {
  const records = slots.reserve(termCount * RECORD * 2);
  let spelling = spellings.start;
  for (let term: u32 = 0; term < termCount; term++) {
    store<u32>(records + term * RECORD, term, NUMBER);
    store<usize>(records + term * RECORD, spelling, SPELLING);
    spelling += byteAt(spelling) + 1;
  }

  sortRecords(records, records + termCount * RECORD, 0);
  return records;
}
