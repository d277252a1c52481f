// Encodes and decodes the postings of a shard. lib/search/postings.ts reads them for a query.
import { BASE, CHUNK_SHIFT, DETAIL_BITS, DIGITS, MORE } from "../index_layout.ts";
import { byteAt } from "../../wasm/kernel/ascii.ts";
import { numberAt } from "../../wasm/kernel/region.ts";

/** The most bytes that a posting takes. */
export const POSTING_BYTES: usize = 7;

const VALUES = memory.data(256);
/** The two digits for each value of the details. */
const DETAIL_DIGITS = memory.data((DETAIL_BITS + 1) * 2);

function digitOf(value: u32): u32 {
  return load<u8>(changetype<usize>(DIGITS) + (value << 1));
}

for (let value = 0; value < BASE; value++) store<u8>(VALUES + digitOf(value), value);
for (let details = 0; details <= DETAIL_BITS; details++) {
  store<u16>(DETAIL_DIGITS + (details << 1), digitOf(details / BASE) | digitOf(details % BASE) << 8);
}

/** Writes `count` sorted postings, and gives where they end. */
export function putPostings(to: usize, postings: usize, count: u32): usize {
  for (let index: u32 = 0, previous: u32 = 0; index < count; index++) {
    const posting = numberAt(postings, index);
    let distance = (posting >> CHUNK_SHIFT) - previous;
    previous += distance;
    for (; distance >= <u32> MORE << 4; distance >>= 4) store<u8>(to++, digitOf(MORE + (distance & 15)));

    // A branch on whether one more digit is needed predicts badly, so it is always written, and then overwritten
    // if it was not needed.
    const far = u32(distance >= <u32> MORE);
    store<u8>(to, digitOf(MORE + (distance & 15)));
    to += far;
    store<u8>(to, digitOf(distance >> (far << 2)));

    store<u16>(to + 1, load<u16>(DETAIL_DIGITS + ((posting & DETAIL_BITS) << 1)));
    to += 3;
  }
  return to;
}

/** Decodes the postings between `at` and `end` into an array, and says how many they are. */
export function readPostings(at: usize, end: usize, postings: usize): u32 {
  let to = postings;
  for (let chunk = 0, shift = 0; at < end;) {
    const digit = byteAt(VALUES + byteAt(at++));
    if (digit >= MORE) {
      chunk += (digit - MORE) << shift;
      shift += 4;
      continue;
    }

    chunk += digit << shift;
    shift = 0;
    const details = byteAt(VALUES + byteAt(at)) * BASE + byteAt(VALUES + byteAt(at + 1));
    store<u32>(to, (chunk << CHUNK_SHIFT) | (details & DETAIL_BITS));
    to += 4;
    at += 2;
  }
  return <u32> (to - postings) >> 2;
}
