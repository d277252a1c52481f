import { fold } from "../base/fold.ts";
import { KeywordIndex } from "./keyword_index.ts";
import { patternFinder, type PatternHit } from "./patterns.ts";
import { type Category, type Table, WORD_LISTS, type WordList } from "./rules.ts";
import type { Passage } from "./window.ts";

/** One occurrence of a keyword. Positions are in the folded passage. */
export interface WordHit {
  category: Category;
  list: WordList;
  keyword: string;
  place: string;
  start: number;
  end: number;
}

export interface Matcher {
  /** In the order of the passages and their words. */
  findWords(passages: Passage[]): WordHit[];
  findPatterns(passages: Passage[]): PatternHit[];
  /** The categories that each code fence tag counts for. */
  fenceTags: Map<string, Category[]>;
}

function compile({ categories }: Table): Matcher {
  const index = new KeywordIndex<{ category: Category; list: WordList }>();
  const fenceTags = new Map<string, Category[]>();
  for (const category of categories) {
    for (const list of WORD_LISTS) {
      const source = { category, list };
      for (const keyword of category[list]) index.add(keyword, source);
    }
    for (const tag of new Set(category.code_fence_tags.map((written) => written.toLowerCase()))) {
      fenceTags.set(tag, [...fenceTags.get(tag) ?? [], category]);
    }
  }
  const findWords = (passages: Passage[]): WordHit[] => {
    const hits: WordHit[] = [];
    for (const { place, text } of passages) {
      index.find(fold(text), ({ category, list }, keyword, start, end) => {
        hits.push({ category, list, keyword, place, start, end });
      });
    }
    return hits;
  };
  return { findWords, findPatterns: patternFinder(categories), fenceTags };
}

const matchers = new WeakMap<Table, Matcher>();

export function matcherOf(table: Table): Matcher {
  if (!matchers.has(table)) matchers.set(table, compile(table));
  return matchers.get(table)!;
}
