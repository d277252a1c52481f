import type { Phrase } from "../text/words.ts";
import { TITLE } from "./index_files.ts";
import type { IndexReader } from "./index_reader.ts";
import { type Lookup, lookupsOf } from "./lookups.ts";
import { ANY_ENDING, FREQUENCY_SHIFT, ROLE_BITS } from "./index_layout.ts";
import { linesOf, readPostings } from "./postings.ts";

/** What the index says of a phrase, for each chunk of the archive. */
export interface Evidence {
  phrase: Phrase;
  /** 0 where it cannot occur; higher where it is frequent, and a whole word. */
  body: Uint8Array;
  /** The same for the title, which lies in an item's first chunk. */
  title: Uint8Array;
  /** Whether it does occur wherever it can. */
  settled: boolean;
}

/** How much more a whole word counts than a word that only begins as the query does. */
export const WHOLE_WORD = 4;
const FREQUENCY_WEIGHTS = [2, 3, 5, 7];

async function weigh(
  index: IndexReader,
  { term, prefix, follower }: Lookup,
  roles: number,
): Promise<Pick<Evidence, "body" | "title">> {
  const body = new Uint8Array(index.chunkCount);
  const title = new Uint8Array(index.chunkCount);
  let first = 0;
  let factor = 1;
  const note = (chunk: number, details: number): void => {
    if ((details & follower) !== follower || (roles && !(details & roles))) return;
    const at = first + chunk;
    // A hit in the title alone must not draw the snippet away from one in the text.
    const weight = (details & ROLE_BITS) === TITLE
      ? 1
      : factor * FREQUENCY_WEIGHTS[details >> FREQUENCY_SHIFT]!;
    if (weight > body[at]!) body[at] = weight;
    if (!roles && details & TITLE && factor > title[at]!) title[at] = factor;
  };
  for (const segment of await index.shards(term)) {
    first = segment.first;
    for (const line of linesOf(segment.shard, term)) {
      factor = line[0] === term ? WHOLE_WORD : 1;
      if (line[0] !== term && !prefix) break;
      readPostings(segment.shard, line, note);
      if (line[0] === term + ANY_ENDING) break;
    }
  }
  return { body, title };
}

/** Looks a phrase up. `roles` limits it to those senders' words, unless it is 0. */
export async function evidenceOf(index: IndexReader, phrase: Phrase, roles: number): Promise<Evidence> {
  const { lookups, settled } = lookupsOf(phrase);
  const [first, ...others] = await Promise.all(lookups.map((lookup) => weigh(index, lookup, roles)));
  const { body, title } = first!;
  for (const other of others) {
    for (let at = 0; at < body.length; at++) {
      body[at] = Math.min(body[at]!, other.body[at]!);
      title[at] = Math.min(title[at]!, other.title[at]!);
    }
  }
  return { phrase, body, title, settled };
}
