import { fold } from "../../text/fold.ts";
import { compareText } from "../../text/strings.ts";
import { eachWord, LETTER } from "../../text/words.ts";
import { TITLE } from "../signal.ts";
import { summaryParts } from "../summary.ts";
import type { Passage } from "../window.ts";
import { stopwordTest } from "./stopwords.ts";

const CHARACTERS_PER_PASSAGE = 800;
const MOST_TERMS = 100;
/** In an untitled chat, this many first terms stand in for the title. */
const OPENING_TERMS = 6;
const UNSPACED_RUN = /[\p{sc=Katakana}ー]{2,}|\p{sc=Han}{2,}/gu;

/** The telling words of a chat, folded. */
export interface Terms {
  /** In order of first use. */
  all: string[];
  /** Those of the title, in order. */
  heading: string[];
}

/** Words as written. Chinese has no spaces, so each pair of its characters is tried as a word. */
export function wordsOf(text: string): string[] {
  const words: string[] = [];
  eachWord(text, (start, end, kind) => {
    if (kind === LETTER && end - start < 30) words.push(text.slice(start, end));
  });

  for (const [run] of text.matchAll(UNSPACED_RUN)) {
    const characters = [...run];
    if (/\p{sc=Han}/u.test(run)) {
      words.push(...characters.slice(1).map((second, at) => characters[at] + second));
    } else words.push(run);
  }
  return words;
}

function isTelling(word: string): boolean {
  return /^\p{L}/u.test(word) && !/^[a-z]\w?$|\d{3}/.test(word);
}

/** The start of a passage. Past its opening, a summary is mostly in the same words whatever its subject. */
function tellingPart({ kind, text }: Passage): string {
  const start = kind === "summary" ? summaryParts(text).opening : text;
  return start.slice(0, CHARACTERS_PER_PASSAGE).replace(/\bhttps?:\S+/g, "");
}

export function termsOf(passages: Passage[]): Terms {
  const words = passages.map((passage) => wordsOf(tellingPart(passage)).map(fold));
  const isStopword = stopwordTest(words.flat());
  const telling = words.map((list) => list.filter((word) => isTelling(word) && !isStopword(word)));

  const all = [...new Set(telling.flat())].slice(0, MOST_TERMS);
  return { all, heading: passages[0]?.place === TITLE ? telling[0]! : all.slice(0, OPENING_TERMS) };
}

/** How many of the lists hold each term. */
export function countTerms(lists: Iterable<string>[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const list of lists) for (const term of new Set(list)) counts.set(term, (counts.get(term) ?? 0) + 1);
  return counts;
}

/** The entries with the largest values first, in the same order on every run. */
export function largestFirst(values: Iterable<[string, number]>): [string, number][] {
  return [...values].sort((a, b) => b[1] - a[1] || compareText(a[0], b[0]));
}
