// Runs a query against an index. The index page and the terminal both use this.
import { Failure } from "../errors.ts";
import type { Item } from "../model/types.ts";
import { fold } from "../text/fold.ts";
import { scopeOf } from "./filters.ts";
import type { Passage } from "./index_files.ts";
import type { IndexReader, Listed } from "./index_reader.ts";
import {
  endIn,
  type Field,
  fieldOf,
  levelIn,
  type Matches,
  matchesOf,
  phraseIn,
  startIn,
} from "./matches.ts";
import { findPhrase, lettersOf, type SearchPhrase } from "./phrase.ts";
import { type Query, wantedTerms } from "./query.ts";
import { bestFirst, chunkScore, closestFirst, type Wanted, withRarity } from "./rank.ts";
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
  /** The words in it that match as other forms of the query's, and do not begin as those do. */
  forms?: string[];
  /** For a closest result, the terms that it lacks, as they were typed. */
  missing?: string[];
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

/** A query as looked up in the index. */
export interface Prepared {
  index: IndexReader;
  field: Field;
  wanted: Wanted[];
  unwanted: Matches[];
  /** The items that pass the filters and that the index does not show to hold an unwanted term, oldest first. */
  items: Listed[];
}

const CLOSEST_LISTED = 20;
/** Before the closest are chosen, this many are read for the phrases that the index is unsure of. */
const CLOSEST_READ = 60;

function spokenBy(passages: Passage[], roles: number): Passage[] {
  return roles ? passages.filter(([role]) => role & roles) : passages;
}

/** An item's chunks in a field, those that answer the query best first. */
function chunksOf(item: Listed, field: Field, wanted: Wanted[]): number[] {
  const start = startIn(field, item);
  return Array.from({ length: endIn(field, item) - start }, (_, at) => start + at)
    .sort((a, b) => chunkScore(wanted, b) - chunkScore(wanted, a));
}

/** Reads an item's likely chunks, and returns the best one that does hold a term. */
async function confirm(
  { index, wanted }: Prepared,
  item: Listed,
  term: Matches,
): Promise<number | undefined> {
  const { levels, phrase, field } = term;
  for (const chunk of chunksOf(item, field, wanted).filter((chunk) => levels[chunk])) {
    const passages = spokenBy((await index.chunk(item, chunk)).passages, field.roles);
    if (passages.some(([, , , text]) => findPhrase(fold(text), phrase, 1).length)) return chunk;
  }
}

/** The forms that a page could not work out from the query alone. */
function distantForms(phrases: SearchPhrase[]): string[] {
  const forms = phrases.flatMap(({ word = "", forms = [] }) =>
    forms.map(lettersOf).filter((form) => !form.startsWith(lettersOf(word)))
  );
  return [...new Set(forms)];
}

/** An item's row, unless its text shows that it lacks one of the `held` terms or has an unwanted one. */
async function openItem(prepared: Prepared, item: Listed, held: Wanted[]): Promise<SearchRow | undefined> {
  const { index, field, unwanted } = prepared;
  let shown: number | undefined = chunksOf(item, field, held)[0]!;
  for (const term of held.filter(({ settled }) => !settled)) {
    shown = await confirm(prepared, item, term);
    if (shown === undefined) return undefined;
  }
  for (const term of unwanted) {
    if (await confirm(prepared, item, term) !== undefined) return undefined;
  }

  const { uuid, title, stem, passages } = await index.chunk(item, shown);
  const { kind, day: date, categories } = item;
  const phrases = held.map((term) => ({ phrase: phraseIn(term, item), rarity: term.rarity }));
  const snippet = snippetOf(spokenBy(passages, field.roles), phrases);
  const forms = distantForms(phrases.map(({ phrase }) => phrase));
  return {
    uuid,
    kind,
    title,
    date,
    categories,
    path: `${stem}.html`,
    ...snippet,
    ...forms.length && { forms },
  };
}

/** Looks a query's terms up and applies its filters. */
export async function prepare(index: IndexReader, query: Query): Promise<Prepared> {
  const { admits, roles, inTools } = scopeOf(query.filters, index.categories);
  if (inTools && index.outdated) {
    throw new Failure(
      "Cannot use in:tools: this archive's index is older. Run declaude on the archive again.",
    );
  }

  const field = fieldOf(index, { inTools, roles });
  // A word rules a chat out whoever wrote it. One in a tool's result does so only with in:tools.
  const excludedIn = [
    ...inTools ? [field] : [],
    inTools || roles ? fieldOf(index, { inTools: false, roles: 0 }) : field,
  ];
  const excluded = query.terms.filter(({ negated }) => negated);
  const [matches, unwanted] = await Promise.all([
    Promise.all(wantedTerms(query).map((term) => matchesOf(index, field, term))),
    Promise.all(excluded.flatMap((term) => excludedIn.map((each) => matchesOf(index, each, term)))),
  ]);

  let items = query.filters.length ? index.items.filter(admits) : index.items;
  if (inTools) items = items.filter(({ firstTool, end }) => firstTool < end);
  for (const term of unwanted) {
    if (term.settled) items = items.filter((item) => !levelIn(term, item));
  }
  return { index, field, wanted: matches.map((term) => withRarity(term, index.items)), unwanted, items };
}

/** Finds the items that pass every filter, hold every wanted term somewhere and no unwanted one. */
export function searchAll(prepared: Prepared, order: Order = "best"): Search {
  const { wanted, unwanted, items } = prepared;
  const found = wanted.reduce((found, term) => found.filter((item) => levelIn(term, item)), items);
  return {
    candidates: order === "best" ? bestFirst(found, wanted) : order === "newest" ? found.toReversed() : found,
    settled: [...wanted, ...unwanted].every(({ settled }) => settled),
    open: (item) => openItem(prepared, item, wanted),
  };
}

/** The terms, cleared for each of the items whose text shows that it does not hold them. */
function confirmed(prepared: Prepared, items: Listed[]): Promise<Wanted[]> {
  return Promise.all(prepared.wanted.map(async (term) => {
    if (term.settled) return term;

    const levels = term.levels.slice();
    await Promise.all(items.map(async (item) => {
      if (await confirm(prepared, item, term) === undefined) levels.fill(0, item.first, item.end);
    }));
    return { ...term, levels };
  }));
}

/** For when no item holds every term: finds the few that hold the most and the rarest of them. */
export async function searchClosest(prepared: Prepared, order: Order = "best"): Promise<Search> {
  const closest = (items: Listed[], terms: Wanted[], count: number): Listed[] => {
    const holding = items.filter((item) => terms.some((term) => levelIn(term, item)));
    const best = new Set(closestFirst(holding, terms).slice(0, count));
    return holding.filter((item) => best.has(item));
  };

  const likely = prepared.wanted.length > 1 ? closest(prepared.items, prepared.wanted, CLOSEST_READ) : [];
  const wanted = await confirmed(prepared, likely);
  const found = closest(likely, wanted, CLOSEST_LISTED);

  return {
    candidates: order === "best"
      ? closestFirst(found, wanted)
      : order === "newest"
      ? found.toReversed()
      : found,
    settled: prepared.unwanted.every(({ settled }) => settled),
    async open(item) {
      const held = wanted.filter((term) => levelIn(term, item));
      const row = await openItem(prepared, item, held);
      return row &&
        { ...row, missing: wanted.filter((term) => !held.includes(term)).map(({ text }) => text) };
    },
  };
}
