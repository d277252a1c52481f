import { fold } from "../text/fold.ts";
import type { Item } from "../model/types.ts";
import { type Evidence, evidenceOf } from "./evidence.ts";
import { scopeOf } from "./filters.ts";
import type { Passage } from "./index_files.ts";
import type { IndexReader, Listed } from "./index_reader.ts";
import { findPhrase } from "./phrase.ts";
import { type Query, wantedPhrases } from "./query.ts";
import { bestFirst, chunkScore, mayHold, type Wanted, withRarity } from "./rank.ts";
import { type Snippet, snippetOf } from "./snippet.ts";

/** One conversation or document that a search found. */
export interface SearchRow extends Snippet {
  /** The id that the export gave it. */
  uuid: string;
  /** What it is. */
  kind: Item["kind"];
  /** Its title. */
  title: string;
  /** The day it was begun, as `2026-03-01`; empty when unknown. */
  date: string;
  /** One or two for a chat, none for anything else. */
  categories: string[];
  /** Its page, from the archive's root. */
  path: string;
}

export type Order = "best" | "newest" | "oldest";

/** A search under way. Text is loaded only for the candidates that are opened. */
export interface Search {
  /** What the index could not rule out, in order. */
  candidates: Listed[];
  /** Whether every candidate is sure to be a result. */
  settled: boolean;
  /** A candidate's row, or undefined when its text shows that it is no result. */
  open(candidate: Listed): Promise<SearchRow | undefined>;
}

function spokenBy(passages: Passage[], roles: number): Passage[] {
  return roles ? passages.filter(([role]) => role & roles) : passages;
}

function chunksByScore({ first, end }: Listed, wanted: Wanted[]): number[] {
  return Array.from({ length: end - first }, (_, at) => first + at)
    .sort((a, b) => chunkScore(wanted, b) - chunkScore(wanted, a));
}

/** The first of an item's `chunks` that does hold a phrase. */
async function confirm(
  index: IndexReader,
  item: Listed,
  chunks: number[],
  { body, phrase }: Evidence,
  roles: number,
): Promise<number | undefined> {
  for (const chunk of chunks) {
    if (!body[chunk]) continue;
    const passages = spokenBy((await index.chunk(item, chunk)).passages, roles);
    if (passages.some(([, , , text]) => findPhrase(fold(text), phrase, 1).length)) return chunk;
  }
}

/** Finds the items that pass every filter, hold every wanted phrase somewhere and no unwanted one. */
export async function startSearch(index: IndexReader, query: Query, order: Order = "best"): Promise<Search> {
  const { admits, roles } = scopeOf(query.filters, index.categories);
  const [wanted, unwanted] = await Promise.all([
    Promise.all(wantedPhrases(query).map((phrase) => evidenceOf(index, phrase, roles).then(withRarity))),
    Promise.all(
      query.terms.filter(({ negated }) => negated).map(({ phrase }) => evidenceOf(index, phrase, 0)),
    ),
  ]);
  let found = index.items;
  for (const evidence of wanted) found = found.filter((item) => mayHold(evidence, item));
  for (const evidence of unwanted) {
    if (evidence.settled) found = found.filter((item) => !mayHold(evidence, item));
  }
  if (query.filters.length) found = found.filter(admits);

  async function open(item: Listed): Promise<SearchRow | undefined> {
    const chunks = chunksByScore(item, wanted);
    let shown: number | undefined = chunks[0]!;
    for (const evidence of wanted.filter(({ settled }) => !settled)) {
      shown = await confirm(index, item, chunks, evidence, roles);
      if (shown === undefined) return undefined;
    }
    for (const evidence of unwanted) {
      if (await confirm(index, item, chunks, evidence, 0) !== undefined) return undefined;
    }
    const { uuid, title, stem, passages } = await index.chunk(item, shown);
    const { kind, day: date, categories } = item;
    const snippet = snippetOf(spokenBy(passages, roles), wanted);
    return { uuid, kind, title, date, categories, path: `${stem}.html`, ...snippet };
  }

  return {
    candidates: order === "best" ? bestFirst(found, wanted) : order === "newest" ? found.toReversed() : found,
    settled: [...wanted, ...unwanted].every(({ settled }) => settled),
    open,
  };
}
