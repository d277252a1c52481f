import { fold } from "../base/fold.ts";
import { classAt, GAP, LETTER, UNSPACED } from "../base/words.ts";
import type { Passage } from "./index_files.ts";
import { signAt } from "./phrase.ts";
import { CHUNK_SHIFT, DETAIL_BITS, followerBit, FREQUENCY_SHIFT, frequencyClass } from "./postings.ts";
import { doubled, TermTable } from "./term_table.ts";

/** A segment's postings, grouped by term. */
export interface Inverted {
  table: TermTable;
  /** The terms' numbers in sorted order. */
  order: Uint32Array;
  /** Where the postings of `order[i]` start, and after the last, where they end. */
  offsets: Uint32Array;
  postings: Uint32Array;
}

const DOT = 0x2e;
const UNDERSCORE = 0x5f;
const HASH = 0x23;
const PLUS = 0x2b;

/** Gathers which terms occur in which chunks. `lookupsOf` is its counterpart for a query. */
export class Inverter {
  readonly table: TermTable = new TermTable();
  #count = 0;
  #terms = new Uint32Array(1 << 12);
  /** While a chunk is read, its postings hold a count in place of the chunk's number. */
  #postings = new Uint32Array(1 << 12);
  /** For each term, its latest posting's position plus one. */
  #latest = new Uint32Array(1 << 11);
  #chunkStart = 0;

  addPosting(term: number, posting: number): void {
    if (this.#count === this.#terms.length) {
      this.#terms = doubled(this.#terms);
      this.#postings = doubled(this.#postings);
    }
    this.#terms[this.#count] = term;
    this.#postings[this.#count++] = posting;
  }

  addChunk(chunk: number, passages: Passage[]): void {
    this.#chunkStart = this.#count;
    for (const [role, , , text] of passages) this.#tokenize(fold(text), role);
    const postings = this.#postings;
    for (let at = this.#chunkStart; at < this.#count; at++) {
      const frequency = frequencyClass(postings[at]! >>> CHUNK_SHIFT) << FREQUENCY_SHIFT;
      postings[at] = (chunk << CHUNK_SHIFT) | frequency | (postings[at]! & DETAIL_BITS);
    }
  }

  /** Notes one occurrence of a term and gives its posting's position. */
  #note(text: string, start: number, end: number, role: number): number {
    const term = this.table.numberOf(text, start, end);
    while (term >= this.#latest.length) this.#latest = doubled(this.#latest);
    if (this.#latest[term]! <= this.#chunkStart) {
      this.addPosting(term, 0);
      this.#latest[term] = this.#count;
    }
    const at = this.#latest[term]! - 1;
    this.#postings[at] = (this.#postings[at]! + (1 << CHUNK_SHIFT)) | role;
    return at;
  }

  /** Terms are words, `two_words`, `two.words`, `c++`, `c#`, and overlapping pairs of unspaced characters. */
  #tokenize(text: string, role: number): void {
    let previous = -1;
    let pairStart = -1;
    for (let at = 0; at < text.length;) {
      const start = at;
      const kind = classAt(text, at++);
      if (kind === GAP) continue;
      if (kind === UNSPACED) {
        this.#note(text, start, classAt(text, at) === UNSPACED ? at + 1 : at, role);
        previous = -1;
        continue;
      }
      while (classAt(text, at) === LETTER) at++;
      if (previous >= 0) {
        const second = at - start > 1 ? text.charCodeAt(start + 1) : 0;
        this.#postings[previous]! |= followerBit(text.charCodeAt(start), second);
      }
      previous = this.#note(text, start, at, role);
      if (pairStart >= 0) this.#note(text, pairStart, at, role);
      const next = at < text.length ? text.charCodeAt(at) : 0;
      pairStart = (next === DOT || next === UNDERSCORE) && classAt(text, at + 1) === LETTER ? start : -1;
      const sign = next === HASH || next === PLUS ? signAt(text, at).length : 0;
      if (sign) this.#note(text, start, at + sign, role);
    }
  }

  finish(): Inverted {
    const { table } = this;
    const order = table.sorted();
    const terms = this.#terms;
    const next = new Uint32Array(table.count);
    for (let at = 0; at < this.#count; at++) next[terms[at]!]!++;
    const offsets = new Uint32Array(table.count + 1);
    for (let rank = 0; rank < order.length; rank++) {
      offsets[rank + 1] = offsets[rank]! + next[order[rank]!]!;
      next[order[rank]!] = offsets[rank]!;
    }
    const postings = new Uint32Array(this.#count);
    for (let at = 0; at < this.#count; at++) postings[next[terms[at]!]!++] = this.#postings[at]!;
    // Postings taken over from older segments may have come out of turn.
    for (let rank = 0; rank < order.length; rank++) {
      const end = offsets[rank + 1]!;
      let at = offsets[rank]! + 1;
      while (at < end && postings[at - 1]! < postings[at]!) at++;
      if (at < end) postings.subarray(offsets[rank], end).sort();
    }
    return { table, order, offsets, postings };
  }
}
