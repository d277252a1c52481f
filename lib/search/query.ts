import type { Span } from "../text/fold.ts";
import { phraseOf, type SearchPhrase } from "./phrase.ts";

/** Words to find, or to rule out. */
export interface Term {
  phrase: SearchPhrase;
  negated: boolean;
  /** Whether it is in quotes, open or closed. */
  quoted: boolean;
  /** As it was typed. */
  text: string;
  /** Where it stands in the query. */
  span: Span;
}

const FILTER_NAMES = ["category", "from", "has", "in", "account", "before", "after", "during"] as const;

/** A `name:value` of the query, not checked yet. */
export interface Filter {
  name: typeof FILTER_NAMES[number];
  value: string;
  negated: boolean;
  span: Span;
}

export interface Query {
  terms: Term[];
  filters: Filter[];
}

const MINUS = /(-(?=[^\s-]))?/;
// "in:" and "account:" with no value are ordinary words, as in a pasted "Error in: main".
const NAME = `(?:(?!(?:in|account):(?:\\s|$))(${FILTER_NAMES.join("|")}):)?`;
// A quote that is still open is taken to run to the end, as it does while it is typed.
const VALUE = /(?:["“”„]((?:\\["\\]|[^"“”])*)(["“”]|$)|([^\s"“”„]*))/;
const TOKEN = new RegExp(MINUS.source + NAME + VALUE.source, "gi");

/** Splits a query into terms and filters. Any text is a query. */
export function parseQuery(query: string): Query {
  const terms: Term[] = [];
  const filters: Filter[] = [];
  for (const match of query.matchAll(TOKEN)) {
    const [text, minus, name, quoted, closed, bare] = match;
    const value = quoted?.replace(/\\(["\\])/g, "$1") ?? bare ?? "";
    const negated = Boolean(minus);
    const span: Span = [match.index, match.index + text.length];

    if (name) filters.push({ name: name.toLowerCase() as Filter["name"], value, negated, span });
    else {
      const phrase = phraseOf(value, !negated && !closed);
      if (phrase) terms.push({ phrase, negated, quoted: quoted !== undefined, text, span });
    }
  }
  return { terms, filters };
}

/** A filter as it is typed. */
export function filterText(name: Filter["name"], value: string): string {
  return `${name}:${/[\s"“”„]/.test(value) ? JSON.stringify(value.replace(/[“”]/g, '"')) : value}`;
}

/** The terms that a result must hold. */
export function wantedTerms({ terms }: Query): Term[] {
  return terms.filter(({ negated }) => !negated);
}

/** Whether a query asks for what tools answered. */
export function searchesTools({ filters }: Query): boolean {
  return filters.some(({ name, negated }) => name === "in" && !negated);
}
