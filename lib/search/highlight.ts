import { fold, type Span, unfoldSpans } from "../text/fold.ts";
import { findPhrase, isWord, type SearchPhrase } from "./phrase.ts";
import { parseQuery, wantedTerms } from "./query.ts";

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
export function phraseSpans(text: string, phrases: SearchPhrase[]): Span[] {
  const folded = fold(text);
  const spans = unfoldSpans(text, joined(phrases.flatMap((phrase) => findPhrase(folded, phrase))));
  // When two hits lie inside one ligature, the second span is empty.
  return joined(spans).filter(([start, end]) => start < end);
}

function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** What to mark for a query. Each of a result's `forms` goes to the word that it shares the longest start with. */
export function markedPhrases(query: string, forms: string[] = []): SearchPhrase[] {
  const phrases = wantedTerms(parseQuery(query)).map(({ phrase }) => phrase);
  const words = phrases.filter(({ word }) => word);
  for (const form of forms.filter(isWord)) {
    const owner = words.toSorted((a, b) => sharedLength(b.word!, form) - sharedLength(a.word!, form))[0];
    if (owner) (owner.forms ??= []).push(form);
  }
  return phrases;
}

/** Where the words that `query` looks for occur in `text`: sorted and disjoint. */
export function hitSpans(text: string, query: string, forms: string[] = []): Span[] {
  return phraseSpans(text, markedPhrases(query, forms));
}
