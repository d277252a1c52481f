// Turns what was typed into something to look for, and finds that in a text.
import { fold, type Span } from "../text/fold.ts";
import { classAt, eachWord, LETTER, type Phrase, phraseEnd } from "../text/words.ts";
import { TERM_LENGTH } from "./index_layout.ts";

/** A phrase of a query. One unquoted word also matches in other spellings. */
export interface SearchPhrase extends Phrase {
  /** For such a word, its term in the index: `tomato`, or `wont'` for "won't". */
  word?: string;
  /** The terms of its other forms, which match as whole words. */
  forms?: string[];
}

/** A term without the apostrophe that marks a contraction. */
export const lettersOf = (term: string): string => term.replace("'", "");

/** Whether a text is one run of letters and digits. */
export function isWord(text: string): boolean {
  let at = 0;
  while (classAt(text, at) === LETTER) at++;
  return at > 0 && at === text.length;
}

/** The `++` or `#` at a position, which makes another word of the one before it. */
export function signAt(text: string, at: number): string {
  return text[at] === "#" ? "#" : text.startsWith("++", at) ? "++" : "";
}

/** Punctuation only parts words, except in a name: `snake_case`, `main.go`, `.env`, `__init__`, `C++`, `C#`. */
function piecesOf(text: string): string[] {
  const pieces: string[] = [];
  let piece = "";
  let last = 0;
  const sign = (gap: string): string => classAt(text, last - 1) === LETTER ? signAt(gap, 0) : "";

  eachWord(text, (start, end) => {
    const gap = text.slice(last, start);
    if (!piece) piece = /^(\.|_+)$/.test(gap) ? gap : "";
    else if (/^(\.|_*)$/.test(gap) || gap === sign(gap)) piece += gap;
    else {
      pieces.push(piece + sign(gap));
      piece = "";
    }
    piece += text.slice(start, last = end);
  });

  const rest = text.slice(last);
  return piece ? [...pieces, piece + (/^_+$/.test(rest) ? rest : sign(rest))] : [];
}

/** What to look for when `typed` is searched; undefined when it holds no word. */
export function phraseOf(typed: string, prefix: boolean): SearchPhrase | undefined {
  const text = fold(typed);
  const pieces = piecesOf(text);
  if (pieces.length === 0) return undefined;

  const letters = pieces.join("");
  const isContraction = pieces.length === 2 && text.includes(pieces.join("'"));
  const isOneWord = (pieces.length === 1 || isContraction) && isWord(letters) && letters.length < TERM_LENGTH;
  return prefix && isOneWord
    ? { pieces, prefix, word: letters + (isContraction ? "'" : "") }
    : { pieces, prefix };
}

/** A pattern for the letters of a term, with an apostrophe between any two of them or with none. */
function spellings(term: string): string {
  const letters = lettersOf(term);
  const contractions = Array.from(
    letters.slice(1),
    (_, at) => `${letters.slice(0, at + 1)}'${letters.slice(at + 1)}`,
  );
  return [letters, ...contractions].join("|");
}

const patterns = new WeakMap<SearchPhrase, RegExp>();

/** Matches a phrase's word in its first group, or else the longest of its forms. */
function patternOf(phrase: SearchPhrase): RegExp {
  if (!patterns.has(phrase)) {
    const forms = phrase.forms?.toSorted((a, b) => b.length - a.length) ?? [];
    patterns.set(
      phrase,
      new RegExp([`(${spellings(phrase.word!)})`, ...forms.map(spellings)].join("|"), "g"),
    );
  }
  return patterns.get(phrase)!;
}

const splitsWord = (text: string, at: number): boolean =>
  classAt(text, at - 1) === LETTER && classAt(text, at) === LETTER;

function* wordSpans(text: string, phrase: SearchPhrase): Generator<Span> {
  const pattern = patternOf(phrase);
  pattern.lastIndex = 0;
  for (let match; (match = pattern.exec(text)); pattern.lastIndex = match.index + 1) {
    const end = match.index + match[0].length;
    const mayGoOn = phrase.prefix && match[1] !== undefined;
    if (!splitsWord(text, match.index) && (mayGoOn || !splitsWord(text, end))) yield [match.index, end];
  }
}

function* literalSpans(text: string, phrase: Phrase): Generator<Span> {
  const first = phrase.pieces[0]!;
  for (let at = text.indexOf(first); at >= 0; at = text.indexOf(first, at + 1)) {
    const end = phraseEnd(text, at, phrase);
    if (end >= 0) yield [at, end];
  }
}

/** Where a phrase occurs in folded text, at most `limit` times. A prefix takes in the rest of its word. */
export function findPhrase(text: string, phrase: SearchPhrase, limit = Infinity): Span[] {
  const spans: Span[] = [];
  for (const span of phrase.word ? wordSpans(text, phrase) : literalSpans(text, phrase)) {
    while (splitsWord(text, span[1])) span[1]++;
    if (spans.push(span) >= limit) break;
  }
  return spans;
}

/** How a hit matches what was typed, from worst to best: as the start of a word, in another form, or exactly. */
export const PREFIX = 1;
export const RELATED = 2;
export const EXACT = 3;

/** How the folded text of a hit matches its phrase. */
export function matchOf(hit: string, { pieces, word, forms }: SearchPhrase): number {
  if (!word) return hit.endsWith(pieces.at(-1)!) ? EXACT : PREFIX;

  const term = hit.includes("'") ? `${lettersOf(hit)}'` : hit;
  return term === word ? EXACT : forms?.includes(term) ? RELATED : PREFIX;
}
