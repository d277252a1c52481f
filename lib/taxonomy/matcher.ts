import { fold } from "../text/fold.ts";
import { KeywordIndex } from "./keyword_index.ts";
import { patternFinder, type PatternHit } from "./patterns.ts";
import { type Category, type Table, WORD_LISTS, type WordList } from "./rules.ts";
import { TITLE } from "./signal.ts";
import type { Passage } from "./window.ts";

/** Where in the rules a word is listed. */
interface Listing {
  category: Category;
  list: WordList | "unless";
  /** For a word under `unless`, the keyword that it cancels. */
  cancels: string;
}

/** One occurrence of a keyword. Positions are in the folded passage. */
export interface WordHit extends Listing {
  keyword: string;
  place: string;
  start: number;
  end: number;
  /** The phrase around it that gives it another meaning; usually empty. */
  partOf: string;
}

export interface Matcher {
  findWords(passages: Passage[]): WordHit[];
  findPatterns(passages: Passage[]): PatternHit[];
  /** The categories that each code fence tag counts for. */
  fenceTags: Map<string, Category[]>;
}

/** An ignored phrase overrules any keyword of its category, and a longer keyword overrules any unsure word. */
function overrules(outer: WordHit, inner: WordHit): boolean {
  if (outer === inner || outer.start > inner.start || outer.end < inner.end) return false;
  const related = outer.category === inner.category;
  if (outer.list === "ignore_phrases") return related;
  return (inner.list === "weak_keywords" || inner.list === "context_keywords") &&
    (outer.list === "keywords" || outer.list === "title_keywords" || outer.list === "corpus_keywords") &&
    (related || outer.end - outer.start > inner.end - inner.start);
}

function findInPassage(index: KeywordIndex<Listing>, { place, text }: Passage): WordHit[] {
  const hits: WordHit[] = [];
  const spent = new Set<WordHit>();
  const settle = (outer: WordHit, inner: WordHit): void => {
    if (!overrules(outer, inner)) return;
    if (outer.category === inner.category && outer.list !== "ignore_phrases") spent.add(inner);
    else inner.partOf = outer.keyword;
  };
  let open: WordHit[] = [];
  index.find(fold(text), ({ category, list, cancels }, keyword, start, end) => {
    if (list === "title_keywords" && place !== TITLE) return;
    const hit = { category, list, cancels, keyword, place, start, end, partOf: "" };
    if (list !== "ignore_phrases") hits.push(hit);
    if (list === "unless") return;
    open = open.filter((earlier) => earlier.end > start);
    for (const earlier of open) {
      settle(earlier, hit);
      settle(hit, earlier);
    }
    open.push(hit);
  });
  return spent.size ? hits.filter((hit) => !spent.has(hit)) : hits;
}

function compile({ categories }: Table): Matcher {
  const index = new KeywordIndex<Listing>();
  const fenceTags = new Map<string, Category[]>();
  for (const category of categories) {
    for (const list of WORD_LISTS) index.add(category[list], { category, list, cancels: "" });
    for (const [cancels, words] of Object.entries(category.unless)) {
      index.add(words, { category, list: "unless", cancels });
    }
    for (const tag of new Set(category.code_fence_tags.map((written) => written.toLowerCase()))) {
      fenceTags.set(tag, [...fenceTags.get(tag) ?? [], category]);
    }
  }
  return {
    findWords: (passages) => passages.flatMap((passage) => findInPassage(index, passage)),
    findPatterns: patternFinder(categories),
    fenceTags,
  };
}

const matchers = new WeakMap<Table, Matcher>();

export function matcherOf(table: Table): Matcher {
  if (!matchers.has(table)) matchers.set(table, compile(table));
  return matchers.get(table)!;
}
