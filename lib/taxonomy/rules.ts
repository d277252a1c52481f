/** A regular expression, and what to call it in an explanation. */
export interface Pattern {
  /** Such as `verse reference`; empty to show the expression itself. */
  name: string;
  /** JavaScript syntax. Case is ignored, and `^` and `$` match at each line. */
  regex: string;
}

/** One topic and its signals, spelt as in a rules file. */
export interface Category {
  /** As pages show it. */
  name: string;
  /** A note for whoever reads the rules. */
  description: string;
  /** Lower comes first. */
  rank: number;
  /** The points that it needs. */
  min_score: number;
  /** 3 points in the title, 1 in the text. */
  keywords: string[];
  /** 3 points in the title. */
  title_keywords: string[];
  /** 1 point anywhere. */
  corpus_keywords: string[];
  /** Count as `keywords` do, but only with support. */
  weak_keywords: string[];
  /** Support weak keywords and earn nothing themselves. */
  context_keywords: string[];
  /** A keyword inside one of these does not count. */
  ignore_phrases: string[];
  /** By keyword: words that show, anywhere in a chat, that it means something else there. */
  unless: Record<string, string[]>;
  /** Any of these rules the category out. */
  vetoes: string[];
  /** 2 points for a code block in that language. */
  code_fence_tags: string[];
  /** Count as `keywords` do. */
  patterns: Pattern[];
  /** Categories that push this one out, unless the title points to this one and not to them. */
  yields_to: string[];
}

/** A complete rule table as plain JSON data, with `extends` resolved and defaults filled in. */
export interface Rules {
  /** Changes exactly when the rest does. */
  fingerprint: string;
  /** Which of the matching categories are kept: those of lowest rank, or of highest score. */
  select: "rank" | "score";
  /** Whether a weak keyword in the title, or an untitled chat's opening, is enough when little else matches. */
  guess: boolean;
  /** The category of a chat that matches no other. */
  fallback: string;
  /** In rank order. */
  categories: Category[];
  /** Fixed categories by conversation uuid, in lower case. */
  overrides: Record<string, string[]>;
}

export type Table = Omit<Rules, "fingerprint">;

/** The lists of a category that are looked for in a chat's words. */
export const WORD_LISTS = [
  "keywords",
  "title_keywords",
  "corpus_keywords",
  "weak_keywords",
  "context_keywords",
  "ignore_phrases",
  "vetoes",
] as const;

export type WordList = typeof WORD_LISTS[number];

export const MOST_CATEGORIES = 2;

export function emptyTable(): Table {
  return { select: "rank", guess: false, fallback: "General", categories: [], overrides: {} };
}

export function emptyCategory(name: string, rank: number): Category {
  return {
    name,
    description: "",
    rank,
    min_score: 1,
    keywords: [],
    title_keywords: [],
    corpus_keywords: [],
    weak_keywords: [],
    context_keywords: [],
    ignore_phrases: [],
    unless: {},
    vetoes: [],
    code_fence_tags: [],
    patterns: [],
    yields_to: [],
  };
}
