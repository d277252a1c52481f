import { fold } from "../base/fold.ts";
import { classAt, GAP, LETTER, UNSPACED } from "../base/words.ts";
import { followerBit, TERM_LENGTH } from "./postings.ts";
import { addHashed, addToken, DETAILS, nextCheck, nextHash, SEED, TOKEN } from "./tokens.ts";
import { withRoom } from "./typed_arrays.ts";

const [SPACE, SHARP, PLUS, DOT, UNDERSCORE] = [0x20, 0x23, 0x2b, 0x2e, 0x5f];

/** The most characters that one folds to. */
const LONGEST_FOLD = 18;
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

  /** Appends the folded text and a space. */
  #fold(text: string): void {
    for (let at = 0;;) {
      this.codes = withRoom(this.codes, this.#length + text.length - at + LONGEST_FOLD + 1);
      const stop = foldKnown(text, at, this.codes, this.#length);
      this.#length += stop - at;
      if (stop === text.length) break;
      const char = String.fromCodePoint(text.codePointAt(stop)!);
      const folded = fold(char);
      if (folded.length === 1 && /^[^\ud800-\udfff]/.test(char)) {
        FOLDED[char.charCodeAt(0)] = folded.charCodeAt(0);
      }
      for (let part = 0; part < folded.length; part++) {
        CLASSES[this.codes[this.#length++] = folded.charCodeAt(part)] = classAt(folded, part);
      }
      at = stop + char.length;
    }
    this.codes[this.#length++] = SPACE;
  }

  #split(at: number, end: number, role: number): void {
    // No text has more tokens than characters.
    const tokens = this.tokens = withRoom(this.tokens, this.end + (end - at) * TOKEN);
    const { codes } = this;
    let count = this.end;
    let previous = -1;
    let pairStart = -1;
    while (at < end) {
      const start = at;
      let code = codes[at]!;
      if (CLASSES[code] !== LETTER) {
        at++;
        if (CLASSES[code] === GAP) continue;
        count = addToken(tokens, count, codes, start, CLASSES[codes[at]!] === UNSPACED ? at + 1 : at, role);
        previous = -1;
        continue;
      }
      // Hashing a word while looking for its end, as `addToken` would, makes this loop a third quicker.
      let hash = SEED;
      let check = SEED;
      do {
        hash = nextHash(hash, code);
        check = nextCheck(check, code);
        code = codes[++at]!;
      } while (CLASSES[code] === LETTER);
      if (previous >= 0) {
        tokens[previous + DETAILS]! |= followerBit(codes[start]!, at - start > 1 ? codes[start + 1]! : 0);
      }
      previous = count;
      count = at - start > TERM_LENGTH
        ? addToken(tokens, count, codes, start, at, role)
        : addHashed(tokens, count, hash, check, start, at - start, role);
      if (pairStart >= 0) count = addToken(tokens, count, codes, pairStart, at, role);
      pairStart = -1;
      if (code === SPACE) at++;
      else if ((code === DOT || code === UNDERSCORE) && CLASSES[codes[at + 1]!] === LETTER) pairStart = start;
      else if (code === SHARP) count = addToken(tokens, count, codes, start, at + 1, role);
      else if (code === PLUS && codes[at + 1] === PLUS) {
        count = addToken(tokens, count, codes, start, at + 2, role);
      }
    }
    this.end = count;
  }
}

/** Copies folded characters to `codes` up to the first that `FOLDED` lacks, and gives its position. */
function foldKnown(text: string, at: number, codes: Uint16Array, to: number): number {
  for (; at < text.length; at++) {
    const folded = FOLDED[text.charCodeAt(at)]!;
    if (folded === 0) break;
    codes[to++] = folded;
  }
  return at;
}
