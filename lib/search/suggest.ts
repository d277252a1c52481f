// Suggests other queries when a search finds nothing.
import { fold, type Span } from "../text/fold.ts";
import { nearest } from "../text/spelling.ts";
import { eachWord, LETTER } from "../text/words.ts";
import { prepare, type Prepared, searchAll } from "./engine.ts";
import type { IndexReader } from "./index_reader.ts";
import { ANY_ENDING, TERM_LENGTH } from "./index_layout.ts";
import { linesOf } from "./postings.ts";
import { parseQuery, type Term, wantedTerms } from "./query.ts";

/** Queries that may find more. */
export interface Suggestions {
  /** The query with its unknown words respelt. */
  suggestion?: string;
  /** The query with `in:tools`, when that has a result. */
  inTools?: string;
}

/** How many likely chats are read to see whether `in:tools` has a result. */
const TOOL_CHATS_READ = 6;

/** The archive's word that is nearest to one that it lacks: a widespread word, or one that sorts close by. */
async function correction(index: IndexReader, word: string, prefix: boolean): Promise<string | undefined> {
  const reach = new Map<string, number>();
  for (const shard of await index.shards(word)) {
    for (const { term, start, end } of linesOf(shard, word.charAt(0))) {
      if (term === word || (prefix && term.startsWith(word))) return undefined;
      if (Math.abs(term.length - word.length) > 3 || term.endsWith(ANY_ENDING) || term.endsWith("'")) {
        continue;
      }
      reach.set(term, (reach.get(term) ?? 0) + end - start);
    }
  }

  const common = (await index.commonWords()).flatMap((words) => words.split(" "));
  const neighbours = [...reach].sort((a, b) => b[1] - a[1]).map(([term]) => term);
  return nearest(word, new Set([...common, ...neighbours]));
}

/** A term as it was typed, with the words that the archive lacks respelt. */
async function respelt(index: IndexReader, { text, phrase }: Term): Promise<string> {
  const words: Span[] = [];
  eachWord(text, (start, end, kind) => {
    if (kind === LETTER) words.unshift([start, end]);
  });

  for (const [start, end] of words) {
    const word = fold(text.slice(start, end));
    if (word.length < 3 || word.length >= TERM_LENGTH || /^\d/.test(word)) continue;

    const better = await correction(index, word, phrase.prefix && end === words[0]![1]);
    if (better) text = text.slice(0, start) + better.normalize("NFC") + text.slice(end);
  }
  return text;
}

async function respeltQuery({ index, wanted }: Prepared, query: string): Promise<string | undefined> {
  // A word that was found in another form is no misspelling.
  const unknown = wantedTerms(parseQuery(query)).filter((_, at) => !wanted[at]!.levels.some(Boolean));

  let result = query;
  for (const term of unknown.toReversed()) {
    result = result.slice(0, term.span[0]) + await respelt(index, term) + result.slice(term.span[1]);
  }
  return result === query ? undefined : result;
}

async function queryInTools({ index, field, wanted }: Prepared, query: string): Promise<string | undefined> {
  if (index.outdated || field.inTools || field.roles || wanted.length === 0) return undefined;

  // In front, where an open quote cannot take it in.
  const inTools = `in:tools ${query}`;
  const { candidates, settled, open } = searchAll(await prepare(index, parseQuery(inTools)));
  const rows = settled ? candidates : await Promise.all(candidates.slice(0, TOOL_CHATS_READ).map(open));
  return rows.some(Boolean) ? inTools : undefined;
}

/** What to try after a query, given as typed and as prepared, has found nothing. */
export async function suggest(prepared: Prepared, query: string): Promise<Suggestions> {
  const [suggestion, inTools] = await Promise.all([
    respeltQuery(prepared, query),
    queryInTools(prepared, query),
  ]);
  return { ...suggestion && { suggestion }, ...inTools && { inTools } };
}
