import type { Tokenizer } from "./tokenizer.ts";
import { CHECK, HASH, LENGTH, START, TOKEN } from "./tokens.ts";
import { release, withRoom } from "./typed_arrays.ts";

// A slot is four numbers: a term's two hashes, its number plus one, and one that its user may keep there.
export const TERM = 2;
export const NOTE = 3;
const SLOT = 4;

/** Terms' characters end to end, and where each term starts; the last start is where they end. */
export interface Terms {
  count: number;
  characters: Uint16Array;
  starts: Uint32Array;
}

export function textOf({ characters, starts }: Terms, term: number): string {
  let text = "";
  for (let at = starts[term]!; at < starts[term + 1]!; at++) text += String.fromCharCode(characters[at]!);
  return text;
}

/**
 * Numbers the distinct terms of a segment. Terms are told apart by 64 bits of hash alone, because waiting
 * for memory is most of the cost and comparing their characters would triple it.
 */
export class TermTable implements Terms {
  count = 0;
  characters: Uint16Array;
  starts: Uint32Array;
  slots: Int32Array;
  /** Keeps the reads of `prepare` from being optimised away. */
  touched = 0;

  constructor(expected: number) {
    this.characters = new Uint16Array(expected * 16);
    this.starts = new Uint32Array(expected * 2);
    this.slots = new Int32Array(SLOT * 2 ** Math.ceil(Math.log2(expected * 1.5)));
  }

  /** Makes room for all the tokens, and fetches their slots together, which is quicker than one by one. */
  prepare({ tokens, end }: Tokenizer): void {
    const most = this.count + end / TOKEN;
    while (most * SLOT > this.slots.length * 0.75) this.#spread();
    this.starts = withRoom(this.starts, most + 1);
    const { slots } = this;
    const mask = slots.length - SLOT;
    let touched = 0;
    for (let at = 0; at < end; at += TOKEN) touched ^= slots[tokens[at + HASH]! & mask]!;
    this.touched = touched & 1;
  }

  /** Where the slot of a prepared token is. A new term is added. */
  slotOf(tokenizer: Tokenizer, token: number): number {
    const { slots } = this;
    const hash = tokenizer.tokens[token + HASH]!;
    const check = tokenizer.tokens[token + CHECK]!;
    const mask = slots.length - SLOT;
    let slot = hash & mask;
    for (; slots[slot + TERM] !== 0; slot = (slot + SLOT) & mask) {
      if (slots[slot + HASH] === hash && slots[slot + CHECK] === check) return slot;
    }
    slots[slot + HASH] = hash;
    slots[slot + CHECK] = check;
    slots[slot + TERM] = this.#add(tokenizer, token);
    return slot;
  }

  #add({ tokens, codes }: Tokenizer, token: number): number {
    const start = tokens[token + START]!;
    const length = tokens[token + LENGTH]!;
    const from = this.starts[this.count]!;
    if (from + length > this.characters.length) this.characters = withRoom(this.characters, from + length);
    const { characters } = this;
    for (let at = 0; at < length; at++) characters[from + at] = codes[start + at]!;
    this.starts[++this.count] = from + length;
    return this.count;
  }

  #spread(): void {
    const old = this.slots;
    const slots = this.slots = new Int32Array(old.length * 2);
    const mask = slots.length - SLOT;
    for (let at = 0; at < old.length; at += SLOT) {
      if (old[at + TERM] === 0) continue;
      let slot = old[at + HASH]! & mask;
      while (slots[slot + TERM] !== 0) slot = (slot + SLOT) & mask;
      for (let field = 0; field < SLOT; field++) slots[slot + field] = old[at + field]!;
    }
    release(old);
  }
}
