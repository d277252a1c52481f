import { fold, type Span, unfoldSpans } from "../text/fold.ts";
import type { Phrase } from "../text/words.ts";
import { findPhrase } from "./phrase.ts";
import { parseQuery, wantedPhrases } from "./query.ts";

function joined(spans: Span[]): Span[] {
  const result: Span[] = [];
  for (const [start, end] of spans.sort((a, b) => a[0] - b[0])) {
    const last = result.at(-1);
    if (last && start <= last[1]) last[1] = Math.max(last[1], end);
    else result.push([start, end]);
  }
  return result;
}

/** Where any of the phrases occurs in `text`: sorted and disjoint. */
export function phraseSpans(text: string, phrases: Phrase[]): Span[] {
  const folded = fold(text);
  const spans = unfoldSpans(text, joined(phrases.flatMap((phrase) => findPhrase(folded, phrase))));
  // Two hits inside one ligature leave the second nothing.
  return joined(spans).filter(([start, end]) => start < end);
}

// A page asks about each of its text nodes with the same query.
let latest = { query: "", phrases: [] as Phrase[] };

/** Where the words that `query` looks for occur in `text`: sorted and disjoint. */
export function hitSpans(text: string, query: string): Span[] {
  if (latest.query !== query) latest = { query, phrases: wantedPhrases(parseQuery(query)) };
  return phraseSpans(text, latest.phrases);
}
