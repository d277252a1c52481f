import { fold } from "../base/fold.ts";
import { classAt, eachWord, GAP, LETTER, type Phrase, phraseEnd } from "../base/words.ts";

const SHORTEST_PREFIX = 3;
const SENTENCE_BREAK = /[.,;:!?]\s|\n\s*\n/;

interface Entry<T> {
  keyword: string;
  value: T;
  /** How much punctuation stands before its first word, as in `.py`. */
  lead: number;
  /** Made when first needed: most keywords of a table are never met. */
  spellings?: Phrase[];
}

/** Why a keyword cannot be used, as a clause; undefined when it can. */
export function keywordProblem(keyword: string): string | undefined {
  if (/^[a-z][^*]*$/i.test(keyword)) return;
  const folded = fold(keyword);
  if (!/[\p{L}\p{N}\u{10000}-\u{10ffff}]/u.test(folded)) {
    return 'which has no letter or digit. Use "patterns" for it.';
  }
  if (folded.slice(0, -1).includes("*")) return 'but * can only end a keyword. Use "patterns" for it.';
  if (folded.endsWith("*") && folded.length <= SHORTEST_PREFIX && classAt(folded, 0) === LETTER) {
    return `but * needs ${SHORTEST_PREFIX} letters before it`;
  }
}

function plurals(word: string): string[] {
  if (!/[a-z]{3}$/.test(word)) return [];
  if (/[^aeiou]y$/.test(word)) return [`${word.slice(0, -1)}ies`];
  if (/(s|x|z|sh)$/.test(word)) return [`${word}es`];
  return /(ch|o)$/.test(word) ? [`${word}s`, `${word}es`] : [`${word}s`];
}

function spellingsOf(keyword: string): Phrase[] {
  const prefix = keyword.endsWith("*");
  const pieces = fold(prefix ? keyword.slice(0, -1) : keyword).trim().split(
    /\s+|(?<=[\p{L}\p{N}])-(?=[\p{L}\p{N}])/u,
  );
  const last = pieces.pop()!;
  return [last, ...prefix ? [] : plurals(last)].map((word) => ({ pieces: [...pieces, word], prefix }));
}

function hash(text: string, start: number, end: number): number {
  let sum = 0;
  for (let at = start; at < end; at++) sum = Math.imul(sum, 31) + text.charCodeAt(at) | 0;
  return Math.imul(sum, 0x9e3779b1) >>> 17;
}

/** A hash that a word shares with its plural, as it leaves out any final e, i, s and y. */
function stemHash(text: string, start: number, end: number): number {
  for (; end > start + 3; end--) {
    const code = text.charCodeAt(end - 1);
    if (code !== 0x65 && code !== 0x69 && code !== 0x73 && code !== 0x79) break;
  }
  return hash(text, start, end);
}

/** Finds any number of keywords in one pass over a text's words. */
export class KeywordIndex<T> {
  readonly #byWord: (Entry<T>[] | undefined)[] = new Array(1 << 15);
  readonly #byPrefix: (Entry<T>[] | undefined)[] = new Array(1 << 15);

  add(keywords: string[], value: T): void {
    for (const keyword of keywords) this.#addOne(keyword, value);
  }

  #addOne(keyword: string, value: T): void {
    const text = fold(keyword);
    let lead = 0;
    while (lead < text.length && classAt(text, lead) === GAP) lead++;
    let end = lead + (text.codePointAt(lead)! > 0xffff ? 2 : 1);
    const spaced = classAt(text, lead) === LETTER;
    while (spaced && classAt(text, end) === LETTER) end++;
    const bucket = spaced && text[end] === "*"
      ? this.#byPrefix[hash(text, lead, lead + SHORTEST_PREFIX)] ??= []
      : this.#byWord[stemHash(text, lead, end)] ??= [];
    bucket.push({ keyword, value, lead });
  }

  /** Calls `found` for each keyword in a folded text, in the order of their first words. */
  find(text: string, found: (value: T, keyword: string, start: number, end: number) => void): void {
    const tryEach = (entries: Entry<T>[], wordStart: number): void => {
      for (const entry of entries) {
        const start = wordStart - entry.lead;
        if (start < 0) continue;
        for (const phrase of entry.spellings ??= spellingsOf(entry.keyword)) {
          const end = phraseEnd(text, start, phrase);
          if (end < 0) continue;
          const broken = phrase.pieces.length > 1 && SENTENCE_BREAK.test(text.slice(start, end)) &&
            !SENTENCE_BREAK.test(entry.keyword);
          if (!broken) found(entry.value, entry.keyword, start, end);
          break;
        }
      }
    };
    eachWord(text, (start, end) => {
      const words = this.#byWord[stemHash(text, start, end)];
      if (words) tryEach(words, start);
      if (end - start < SHORTEST_PREFIX) return;
      const prefixes = this.#byPrefix[hash(text, start, start + SHORTEST_PREFIX)];
      if (prefixes) tryEach(prefixes, start);
    });
  }
}
