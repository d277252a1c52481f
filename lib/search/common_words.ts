import type { Inverted } from "./inverter.ts";
import { TERM_LENGTH } from "./postings.ts";
import { textOf } from "./term_table.ts";

const KEPT = 12_000;

/** Gathers a segment's most widespread words, for spelling suggestions. */
export class CommonWords {
  #terms: { text: string; reach: number }[] = [];

  add(batch: Inverted): void {
    const { count, offsets } = batch;
    const least = this.#terms[KEPT - 1]?.reach ?? 0;
    const byReach: number[][] = [];
    for (let term = 0; term < count; term++) {
      const reach = offsets[term + 1]! - offsets[term]!;
      if (reach > least && (byReach[reach] ??= []).length < KEPT) byReach[reach].push(term);
    }
    const added = byReach.reverse().flat().slice(0, KEPT)
      .map((term) => ({ text: textOf(batch, term), reach: offsets[term + 1]! - offsets[term]! }));
    this.#terms = this.#terms.concat(added).sort((a, b) => b.reach - a.reach).slice(0, KEPT);
  }

  /** The most widespread first, with spaces between. */
  list(): string {
    return this.#terms.map(({ text }) => text)
      .filter((word) => word.length > 2 && word.length < TERM_LENGTH && !/^\d|[._#+]/.test(word)).join(" ");
  }
}
