// Numbers the distinct terms of a run. Terms are told apart by a 64-bit hash alone, because cache
// misses are most of the cost and comparing characters would triple them.
import { copyShort, Region } from "../../wasm/kernel/region.ts";
import { LENGTH, TERM_BYTES, TEXT, TOKEN } from "./tokens.ts";

// A slot starts with a term's hash. At these offsets follow its number, and a note that the inverter keeps there.
// The note is zero only in an empty slot.
export const TERM = 8;
export const NOTE = 12;
const SLOT: usize = 16;

export const slots = new Region();
const moving = new Region();
/** Each term's length in one byte, and then its text. */
export const spellings = new Region();
export let spellingsLength: usize = 0;
export let termCount: u32 = 0;
let mask: usize = 0;

function emptySlots(size: usize): void {
  memory.fill(slots.reserve(size), 0, size);
  mask = size - SLOT;
}

export function clearTerms(expected: u32): void {
  spellingsLength = termCount = 0;
  spellings.reserve(expected * 32);

  // Sorting takes over the slots' memory, and needs twice as much when they are full.
  const size = SLOT << (32 - clz(expected));
  slots.reserve(size * 2);
  emptySlots(size);
}

/** The slot that holds a hash, or the empty one where it belongs. */
function slotFor(hash: u64): usize {
  const start = slots.start;
  let at = <usize> hash & mask;
  while (load<u64>(start + at) !== hash && load<u32>(start + at, NOTE) !== 0) at = (at + SLOT) & mask;
  return start + at;
}

/** Doubles the table. */
function grow(): void {
  let end = moving.reserve(termCount * SLOT);
  for (let slot = slots.start; slot <= slots.start + mask; slot += SLOT) {
    if (load<u32>(slot, NOTE) !== 0) end = copyShort(end, slot, SLOT);
  }

  emptySlots((mask + SLOT) * 2);
  for (let at = moving.start; at < end; at += SLOT) copyShort(slotFor(load<u64>(at)), at, SLOT);
}

/** Makes room for the tokens, and reads all their slots into the cache, which is quicker than one by one. */
export function prepareTerms(first: usize, end: usize): void {
  const count = (end - first) / TOKEN;
  while ((termCount + count) * SLOT > mask - (mask >> 2)) grow();
  spellings.reserve(spellingsLength + count * (TERM_BYTES + 1));

  const start = slots.start;
  let touched: u32 = 0;
  for (let token = first; token < end; token += TOKEN) {
    touched ^= load<u32>(start + (load<usize>(token) & mask));
  }
  // Keeps the reads from being optimised away.
  store<u32>(memory.data(4), touched);
}

/** The slot of a prepared token. A new term is added, and the caller must set its note. */
export function slotOf(token: usize): usize {
  const slot = slotFor(load<u64>(token));
  if (load<u32>(slot, NOTE) === 0) {
    store<u64>(slot, load<u64>(token));
    store<u32>(slot, termCount++, TERM);
    const length: usize = load<u16>(token, LENGTH);
    const to = spellings.start + spellingsLength;
    store<u8>(to, length);
    copyShort(to + 1, load<usize>(token, TEXT), length);
    spellingsLength += length + 1;
  }
  return slot;
}
