// The batch: sorted terms with their postings. Inverting or merging fills it, and shards are written from it.
import { numberAt, Region, setNumber } from "../../wasm/kernel/region.ts";

/** The terms' bytes, and where each term starts. One more start marks the end of the last. */
export const texts = new Region();
export const starts = new Region();
/** All postings, and the index of each term's first one. One more offset marks the end of the last. */
export const postings = new Region();
export const offsets = new Region();
export let batchTerms: u32 = 0;

export function textOf(term: u32): usize {
  return texts.start + numberAt(starts.start, term);
}

export function lengthOf(term: u32): usize {
  return textOf(term + 1) - textOf(term);
}

export function offsetOf(term: u32): u32 {
  return numberAt(offsets.start, term);
}

/** Empties the batch, with room for so many terms and bytes of them. */
export function clearBatch(terms: u32, bytes: usize): void {
  batchTerms = 0;
  texts.reserve(bytes);
  setNumber(starts.reserve(terms << 2), 0, 0);
  setNumber(offsets.reserve(terms << 2), 0, 0);
}

/** Adds a term that has `count` postings, and gives where its text goes. */
export function addTerm(length: usize, count: u32): usize {
  const term = batchTerms++;
  const start = numberAt(starts.start, term);
  setNumber(starts.reserve(batchTerms << 2), term + 1, start + <u32> length);
  setNumber(offsets.reserve(batchTerms << 2), term + 1, offsetOf(term) + count);
  return texts.reserve(start + length) + start;
}
