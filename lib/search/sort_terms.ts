import type { Terms } from "./term_table.ts";
import { release } from "./typed_arrays.ts";

const FEW = 24;

/** A term's character at a position plus one, or 0 past its end. */
function keyAt({ characters, starts }: Terms, term: number, position: number): number {
  const at = starts[term]! + position;
  return at < starts[term + 1]! ? characters[at]! + 1 : 0;
}

function insertionSort(terms: Terms, order: Uint32Array, from: number, to: number, depth: number): void {
  const { characters, starts } = terms;
  for (let next = from + 1; next < to; next++) {
    const term = order[next]!;
    const start = starts[term]! + depth;
    const end = starts[term + 1]!;
    let at = next;
    for (; at > from; at--) {
      const other = order[at - 1]!;
      const otherEnd = starts[other + 1]!;
      let a = start;
      let b = starts[other]! + depth;
      for (; a < end && b < otherEnd && characters[a] === characters[b]; a++) b++;
      if (b === otherEnd || (a < end && characters[b]! < characters[a]!)) break;
      order[at] = other;
    }
    order[at] = term;
  }
}

/** The terms' numbers, in the order that `<` gives their texts: a radix sort from the first character on. */
export function sortTerms(terms: Terms): Uint32Array {
  const order = new Uint32Array(terms.count);
  for (let term = 0; term < order.length; term++) order[term] = term;
  const spare = new Uint32Array(terms.count);
  const keys = new Uint32Array(terms.count);
  const tally = new Uint32Array(0x10001);
  const met = new Uint32Array(0x10001);
  const pending = [0, terms.count, 0];
  while (pending.length) {
    const depth = pending.pop()!;
    const to = pending.pop()!;
    const from = pending.pop()!;
    if (to - from <= FEW) {
      insertionSort(terms, order, from, to, depth);
      continue;
    }
    for (let at = from; at < to; at++) keys[at] = keyAt(terms, spare[at] = order[at]!, depth);
    let distinct = 0;
    for (let at = from; at < to; at++) if (tally[keys[at]!]!++ === 0) met[distinct++] = keys[at]!;
    met.subarray(0, distinct).sort();
    for (let at = 0, start = from; at < distinct; at++) {
      const size = tally[met[at]!]!;
      if (size > 1) pending.push(start, start + size, depth + 1);
      tally[met[at]!] = start;
      start += size;
    }
    for (let at = from; at < to; at++) order[tally[keys[at]!]!++] = spare[at]!;
    for (let at = 0; at < distinct; at++) tally[met[at]!] = 0;
  }
  release(spare, keys, tally, met);
  return order;
}

/** A copy of the terms in another order. */
export function reordered({ count, characters, starts }: Terms, order: Uint32Array): Terms {
  const copy = { count, characters: new Uint16Array(starts[count]!), starts: new Uint32Array(count + 1) };
  const ranks = new Uint32Array(count);
  for (let rank = 0; rank < count; rank++) {
    const term = order[rank]!;
    ranks[term] = rank;
    copy.starts[rank + 1] = copy.starts[rank]! + starts[term + 1]! - starts[term]!;
  }
  const target = copy.characters;
  for (let term = 0, at = 0; term < count; term++) {
    for (let to = copy.starts[ranks[term]!]!, end = starts[term + 1]!; at < end;) {
      target[to++] = characters[at++]!;
    }
  }
  release(ranks);
  return copy;
}
