import { fold } from "../text/fold.ts";
import { eachWord, LETTER } from "../text/words.ts";
import { endOf, type Keyword, PLAIN_WORDS, SHORTEST_PREFIX } from "./keyword.ts";

// Keys stay small enough for the engine's unboxed integers.
const KEY_MASK = 0x3fffffff;
const FILTER_MASK = 0x1ffff;

interface Entry<T> extends Keyword {
  value: T;
  /** How much punctuation stands before its first word, as in `.py`. */
  lead: number;
}

function hash(text: string, start: number, end: number): number {
  let sum = 0;
  for (let at = start; at < end; at++) sum = Math.imul(sum, 31) + text.charCodeAt(at) | 0;
  return sum & KEY_MASK;
}

/** A key that a word shares with its plural, as it leaves out any final e, i, s and y. */
function wordKey(text: string, start: number, end: number): number {
  for (; end > start + 3; end--) {
    const code = text.charCodeAt(end - 1);
    if (code !== 0x65 && code !== 0x69 && code !== 0x73 && code !== 0x79) break;
  }
  return hash(text, start, end);
}

function prefixKey(text: string, start: number): number {
  return pairKey(1, hash(text, start, start + SHORTEST_PREFIX));
}

function pairKey(first: number, second: number): number {
  return Math.imul(first, 0x9e3779b1) + second & KEY_MASK;
}

function plainKey(keyword: string): number {
  const space = keyword.indexOf(" ");
  if (space < 0) return wordKey(keyword, 0, keyword.length);
  return pairKey(wordKey(keyword, 0, space), wordKey(keyword, space + 1, keyword.length));
}

/** A keyword's key comes from its first two words, so that "in" or "my" alone in a text costs nothing. */
function placeOf(keyword: string): { key: number; lead: number } {
  if (PLAIN_WORDS.test(keyword)) return { key: plainKey(keyword), lead: 0 };

  const folded = fold(keyword);
  const place = { key: 0, lead: 0 };
  let words = 0;
  eachWord(folded, (start, end, kind) => {
    const open = kind === LETTER && folded[end] === "*";
    if (++words === 1) {
      place.key = open ? prefixKey(folded, start) : wordKey(folded, start, end);
      place.lead = start;
    } else if (words === 2 && !open) place.key = pairKey(place.key, wordKey(folded, start, end));
  });
  return place;
}

/** Finds any number of keywords in one pass over a text's words. */
export class KeywordIndex<T> {
  readonly #entries = new Map<number, Entry<T>[]>();
  /** Marks the keys' low bits. Most words are turned away here, which is quicker than the map. */
  readonly #filter = new Uint8Array(FILTER_MASK + 1);

  add(keywords: string[], value: T): void {
    for (const keyword of keywords) {
      const { key, lead } = placeOf(keyword);
      const entry = { keyword, value, lead, spellings: undefined };
      if (!this.#entries.get(key)?.push(entry)) this.#entries.set(key, [entry]);
      this.#filter[key & FILTER_MASK] = 1;
    }
  }

  /** Calls `found` for each keyword in a folded text, in the order of their first words. */
  find(text: string, found: (value: T, keyword: string, start: number, end: number) => void): void {
    const filter = this.#filter;
    const tryKey = (key: number, wordStart: number): void => {
      if (filter[key & FILTER_MASK] === 0) return;
      for (const entry of this.#entries.get(key) ?? []) {
        const end = endOf(entry, text, wordStart - entry.lead);
        if (end >= 0) found(entry.value, entry.keyword, wordStart - entry.lead, end);
      }
    };

    let previousKey = 0;
    let previousStart = -1;
    eachWord(text, (start, end) => {
      const key = wordKey(text, start, end);
      if (previousStart >= 0) tryKey(pairKey(previousKey, key), previousStart);
      tryKey(key, start);
      if (end - start >= SHORTEST_PREFIX) tryKey(prefixKey(text, start), start);
      previousKey = key;
      previousStart = start;
    });
  }
}
