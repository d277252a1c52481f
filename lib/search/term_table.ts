import { TERM_LENGTH } from "./postings.ts";

/** A copy of a full array with twice the room. */
export function doubled<T extends Uint16Array | Uint32Array | Int32Array>(array: T): T {
  const larger = new (array.constructor as new (length: number) => T)(array.length * 2);
  larger.set(array);
  return larger;
}

/** Numbers the distinct terms of a segment. It is all typed arrays: no string is made for any word. */
export class TermTable {
  count = 0;
  /** Every term's characters, end to end. */
  characters: Uint16Array = new Uint16Array(1 << 14);
  /** Where each term starts in `characters`, and after the last, where that ends. */
  starts: Uint32Array = new Uint32Array(1 << 11);
  /** Pairs of a hash and a term's number plus one; open addressing. */
  #slots = new Int32Array(1 << 13);

  /** The number of the term `text[start..end]`, which is added if it is new. */
  numberOf(text: string, start: number, end: number): number {
    const length = Math.min(end - start, TERM_LENGTH);
    let hash = length;
    for (let at = 0; at < length; at++) hash = Math.imul(hash ^ text.charCodeAt(start + at), 0x01000193);
    hash ^= hash >>> 15;
    const slots = this.#slots;
    const mask = slots.length - 2;
    for (let slot = hash & mask;; slot = (slot + 2) & mask) {
      const term = slots[slot + 1]! - 1;
      if (term < 0) return this.#add(text, start, length, hash, slot);
      if (slots[slot] !== hash) continue;
      const from = this.starts[term]!;
      if (this.starts[term + 1]! - from !== length) continue;
      let same = 0;
      while (same < length && this.characters[from + same] === text.charCodeAt(start + same)) same++;
      if (same === length) return term;
    }
  }

  #add(text: string, start: number, length: number, hash: number, slot: number): number {
    const term = this.count++;
    const from = this.starts[term]!;
    if (from + length > this.characters.length) this.characters = doubled(this.characters);
    if (this.count === this.starts.length) this.starts = doubled(this.starts);
    for (let at = 0; at < length; at++) this.characters[from + at] = text.charCodeAt(start + at);
    this.starts[this.count] = from + length;
    this.#slots[slot] = hash;
    this.#slots[slot + 1] = this.count;
    if (this.count * 3 > this.#slots.length) this.#spread();
    return term;
  }

  #spread(): void {
    const old = this.#slots;
    const slots = this.#slots = new Int32Array(old.length * 2);
    const mask = slots.length - 2;
    for (let at = 0; at < old.length; at += 2) {
      if (old[at + 1] === 0) continue;
      let slot = old[at]! & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[at]!;
      slots[slot + 1] = old[at + 1]!;
    }
  }

  /** A term's character at a position, or -1 past its end. */
  codeAt(term: number, position: number): number {
    const at = this.starts[term]! + position;
    return at < this.starts[term + 1]! ? this.characters[at]! : -1;
  }

  textOf(term: number): string {
    return textOfCodes(this.characters.subarray(this.starts[term], this.starts[term + 1]));
  }

  /** The terms' numbers, in the order that `<` gives their texts. */
  sorted(): Uint32Array {
    const order = new Uint32Array(this.count).map((_, term) => term);
    this.#sort(order, new Int32Array(this.count), 0, this.count, 0, false);
    return order;
  }

  /** A three-way radix quicksort. `keys` holds each term's two characters at `depth`, once `keyed`. */
  #sort(order: Uint32Array, keys: Int32Array, from: number, to: number, depth: number, keyed: boolean): void {
    if (to - from < 2) return;
    for (let at = from; at < to && !keyed; at++) {
      const term = order[at]!;
      keys[at] = ((this.codeAt(term, depth) - 0x7fff) << 16) | (this.codeAt(term, depth + 1) + 1);
    }
    const pivot = keys[(from + to) >>> 1]!;
    let less = from;
    let more = to;
    for (let at = from; at < more;) {
      const key = keys[at]!;
      if (key === pivot) {
        at++;
        continue;
      }
      const term = order[at]!;
      const other = key < pivot ? less++ : --more;
      keys[at] = keys[other]!;
      order[at] = order[other]!;
      keys[other] = key;
      order[other] = term;
      if (key < pivot) at++;
    }
    this.#sort(order, keys, from, less, depth, true);
    this.#sort(order, keys, less, more, depth + 2, false);
    this.#sort(order, keys, more, to, depth, true);
  }
}

/** Unlike a TextDecoder, this keeps half a surrogate pair, which a term may hold. */
export function textOfCodes(codes: Uint16Array): string {
  let text = "";
  for (let at = 0; at < codes.length; at += 8192) {
    text += Reflect.apply(String.fromCharCode, null, codes.subarray(at, at + 8192));
  }
  return text;
}
