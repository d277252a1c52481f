import { fold } from "../base/fold.ts";
import { classAt, GAP, LETTER, UNSPACED } from "../base/words.ts";
import { followerBit, TERM_LENGTH } from "./postings.ts";
import { withRoom } from "./typed_arrays.ts";

// A token is five numbers: two hashes, its start and length in `codes`, and its roles and followers.
export const HASH = 0;
export const CHECK = 1;
export const START = 2;
export const LENGTH = 3;
export const DETAILS = 4;
export const TOKEN = 5;

const [SPACE, SHARP, PLUS, DOT, UNDERSCORE] = [0x20, 0x23, 0x2b, 0x2e, 0x5f];

/** What each character met so far folds to, where that is one character; else 0. */
const FOLDED = new Uint16Array(0x10000);
/** The class of each folded character met so far. */
const CLASSES = new Uint8Array(0x10000).fill(GAP, SPACE, SPACE + 1);

/**
 * Cuts text into terms: words, `two_words`, `two.words`, `c++`, `c#`, and overlapping pairs of unspaced
 * characters. `lookupsOf` is its counterpart for a query. It makes no string for any of them.
 */
export class Tokenizer {
  /** The folded text. */
  codes: Uint16Array = new Uint16Array(1 << 12);
  tokens: Int32Array = new Int32Array(TOKEN << 10);
  /** Where the last token ends in `tokens`. */
  end = 0;
  #length = 0;

  clear(): void {
    this.end = this.#length = 0;
  }

  addText(text: string, role: number): void {
    const start = this.#length;
    this.#fold(text);
    this.#split(start, this.#length - 1, role);
  }

  /** Adds a term that was cut before, as one token. */
  addTerm(text: string): void {
    const start = this.#length;
    this.codes = withRoom(this.codes, start + text.length);
    for (let at = 0; at < text.length; at++) this.codes[this.#length++] = text.charCodeAt(at);
    this.#addToken(start, this.#length, 0);
  }

  /** Appends the folded text and a space. */
  #fold(text: string): void {
    let length = this.#length;
    let codes = withRoom(this.codes, length + text.length + 1);
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      const known = FOLDED[code]!;
      if (known !== 0) {
        codes[length++] = known;
        continue;
      }
      const char = String.fromCodePoint(text.codePointAt(at)!);
      const folded = fold(char);
      if (folded.length === 1 && (code & 0xf800) !== 0xd800) FOLDED[code] = folded.charCodeAt(0);
      at += char.length - 1;
      codes = withRoom(codes, length + folded.length + text.length - at);
      for (let part = 0; part < folded.length; part++) {
        CLASSES[codes[length++] = folded.charCodeAt(part)] = classAt(folded, part);
      }
    }
    codes[length] = SPACE;
    this.codes = codes;
    this.#length = length + 1;
  }

  #split(at: number, end: number, role: number): void {
    const { codes } = this;
    let previous = -1;
    let pairStart = -1;
    while (at < end) {
      const start = at;
      const kind = CLASSES[codes[at++]!];
      if (kind === GAP) continue;
      if (kind === UNSPACED) {
        this.#addToken(start, CLASSES[codes[at]!] === UNSPACED ? at + 1 : at, role);
        previous = -1;
        continue;
      }
      while (CLASSES[codes[at]!] === LETTER) at++;
      if (previous >= 0) {
        this.tokens[previous + DETAILS]! |= followerBit(
          codes[start]!,
          at - start > 1 ? codes[start + 1]! : 0,
        );
      }
      previous = this.end;
      this.#addToken(start, at, role);
      if (pairStart >= 0) this.#addToken(pairStart, at, role);
      pairStart = -1;
      const next = codes[at];
      if (next === SPACE) continue;
      if ((next === DOT || next === UNDERSCORE) && CLASSES[codes[at + 1]!] === LETTER) pairStart = start;
      else if (next === SHARP) this.#addToken(start, at + 1, role);
      else if (next === PLUS && codes[at + 1] === PLUS) this.#addToken(start, at + 2, role);
    }
  }

  #addToken(start: number, end: number, role: number): void {
    const at = this.end;
    if (at === this.tokens.length) this.tokens = withRoom(this.tokens, at + TOKEN);
    const { codes, tokens } = this;
    const length = Math.min(end - start, TERM_LENGTH);
    let hash = 0x2c1b3c6d;
    let check = length;
    for (let next = start; next < start + length; next++) {
      hash = Math.imul(hash ^ codes[next]!, 0x85ebca6b);
      check = (Math.imul(check, 0x27d4eb2f) + codes[next]!) | 0;
    }
    tokens[at + HASH] = hash ^ (hash >>> 15);
    tokens[at + CHECK] = check;
    tokens[at + START] = start;
    tokens[at + LENGTH] = length;
    tokens[at + DETAILS] = role;
    this.end = at + TOKEN;
  }
}
