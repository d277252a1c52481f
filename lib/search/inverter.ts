import type { Passage } from "./index_files.ts";
import { CHUNK_SHIFT, DETAIL_BITS, FREQUENCY_SHIFT, frequencyClass } from "./postings.ts";
import { reordered, sortTerms } from "./sort_terms.ts";
import { NOTE, TERM, type Terms, TermTable } from "./term_table.ts";
import { Tokenizer } from "./tokenizer.ts";
import { DETAILS, TOKEN } from "./tokens.ts";
import { release, withRoom } from "./typed_arrays.ts";

/** A segment's terms in sorted order, and their postings. */
export interface Inverted extends Terms {
  /** Where each term's postings start, and after the last, where they end. */
  offsets: Uint32Array;
  postings: Uint32Array;
}

/** Gathers which terms occur in which chunks. Chunks are added in order. */
export class Inverter {
  #tokenizer = new Tokenizer();
  #table: TermTable;
  #count = 0;
  #terms: Uint32Array;
  #postings: Uint32Array;

  /** `bytes` is how much text to expect. */
  constructor(bytes: number) {
    const expected = bytes + 1024;
    this.#table = new TermTable(expected >> 6);
    this.#terms = new Uint32Array(expected >> 3);
    this.#postings = new Uint32Array(expected >> 3);
  }

  addChunk(chunk: number, passages: Passage[]): void {
    const tokenizer = this.#tokenizer;
    const table = this.#table;
    tokenizer.clear();
    for (const [role, , , text] of passages) tokenizer.addText(text, role);
    table.prepare(tokenizer);
    const { tokens, end } = tokenizer;
    const { slots } = table;
    const terms = this.#terms = withRoom(this.#terms, this.#count + end / TOKEN);
    const postings = this.#postings = withRoom(this.#postings, terms.length);
    const first = this.#count;
    let count = first;
    // A slot's note is its term's latest posting plus one. A posting counts occurrences until the chunk ends.
    for (let token = 0; token < end; token += TOKEN) {
      const slot = table.slotOf(tokenizer, token);
      if (slots[slot + NOTE]! <= first) {
        terms[count] = slots[slot + TERM]! - 1;
        slots[slot + NOTE] = ++count;
      }
      const at = slots[slot + NOTE]! - 1;
      postings[at] = (postings[at]! + (1 << CHUNK_SHIFT)) | tokens[token + DETAILS]!;
    }
    for (let at = first; at < count; at++) {
      const frequency = frequencyClass(postings[at]! >>> CHUNK_SHIFT) << FREQUENCY_SHIFT;
      postings[at] = (chunk << CHUNK_SHIFT) | frequency | (postings[at]! & DETAIL_BITS);
    }
    this.#count = count;
  }

  /** Nothing can be added after this. */
  finish(): Inverted {
    const table = this.#table;
    release(table.slots);
    const order = sortTerms(table);
    const grouped = groupedByTerm(this.#terms.subarray(0, this.#count), this.#postings, order);
    release(this.#terms, this.#postings);
    const terms = reordered(table, order);
    release(table.characters, table.starts, order);
    return { ...terms, ...grouped };
  }
}

function groupedByTerm(
  terms: Uint32Array,
  loose: Uint32Array,
  order: Uint32Array,
): Pick<Inverted, "offsets" | "postings"> {
  const next = new Uint32Array(order.length);
  for (let at = 0; at < terms.length; at++) next[terms[at]!]!++;
  const offsets = new Uint32Array(order.length + 1);
  for (let rank = 0; rank < order.length; rank++) {
    offsets[rank + 1] = offsets[rank]! + next[order[rank]!]!;
    next[order[rank]!] = offsets[rank]!;
  }
  const postings = new Uint32Array(terms.length);
  for (let at = 0; at < terms.length; at++) postings[next[terms[at]!]!++] = loose[at]!;
  release(next);
  return { offsets, postings };
}
