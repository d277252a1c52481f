import type { Span } from "../text/fold.ts";
import type { Phrase } from "../text/words.ts";
import { phraseOf } from "./phrase.ts";

/** Words to find, or to rule out. */
export interface Term {
  phrase: Phrase;
  negated: boolean;
  /** Where it stands in the query. */
  span: Span;
}

/** A `name:value` of the query, not checked yet. */
export interface Filter {
  name: "category" | "from" | "has" | "before" | "after" | "during";
  value: string;
  negated: boolean;
  span: Span;
}

export interface Query {
  terms: Term[];
  filters: Filter[];
}

// A quote that is still open is taken to run to the end, as it does while it is typed.
const TOKEN =
  /(-(?=[^\s-]))?(?:(category|from|has|before|after|during):)?(?:["“”„]((?:\\["\\]|[^"“”])*)(["“”]|$)|([^\s"“”„]*))/gi;

/** Splits a query into terms and filters. Any text is a query. */
export function parseQuery(text: string): Query {
  const query: Query = { terms: [], filters: [] };
  for (const match of text.matchAll(TOKEN)) {
    const [whole, minus, name, quoted, closed, bare] = match;
    const value = quoted?.replace(/\\(["\\])/g, "$1") ?? bare ?? "";
    const negated = Boolean(minus);
    const span: Span = [match.index, match.index + whole.length];
    if (name) query.filters.push({ name: name.toLowerCase() as Filter["name"], value, negated, span });
    else {
      const phrase = phraseOf(value, !negated && !closed);
      if (phrase) query.terms.push({ phrase, negated, span });
    }
  }
  return query;
}

/** A filter as it is typed. */
export function filterText(name: Filter["name"], value: string): string {
  return `${name}:${/[\s"“”„]/.test(value) ? JSON.stringify(value.replace(/[“”]/g, '"')) : value}`;
}

/** The phrases that a result must hold. */
export function wantedPhrases({ terms }: Query): Phrase[] {
  return terms.filter(({ negated }) => !negated).map(({ phrase }) => phrase);
}
