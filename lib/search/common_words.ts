import { TERM_LENGTH } from "./index_layout.ts";
import type { Indexer, Widespread } from "./indexer.ts";

const KEPT = 12_000;

/** Gathers a segment's most widespread words, for spelling suggestions. */
export class CommonWords {
  #terms: Widespread[] = [];

  /** Adds those of the indexer's batch. */
  add(indexer: Indexer, chunks: number): void {
    const added = indexer.widespread(KEPT, this.#terms[KEPT - 1]?.reach ?? 0, chunks);
    this.#terms = this.#terms.concat(added).sort((a, b) => b.reach - a.reach).slice(0, KEPT);
  }

  /** The most widespread first, with spaces between. */
  list(): string {
    return this.#terms.map(({ text }) => text)
      .filter((word) => word.length > 2 && word.length < TERM_LENGTH && !/^\d|[._#+]/.test(word)).join(" ");
  }
}
