import { toBytes } from "../base/strings.ts";
import { toScript } from "./index_files.ts";
import { ANY_ENDING, POSTING_CHARACTERS, TERM_LENGTH, writePostings } from "./postings.ts";
import { withRoom } from "./typed_arrays.ts";

const [OPENING, CLOSING] = toScript("|").split("|").map(toBytes) as [Uint8Array, Uint8Array];
const BAR = 0x7c;
const COLON = 0x3a;
const LONGEST_CHARACTER = "\\ud800".length;

/** Writes a shard's script as UTF-8 straight away, which spares three passes over it as a string. */
export class ShardWriter {
  #bytes = withRoom(OPENING.slice(), 1 << 16);
  #at = OPENING.length;

  get size(): number {
    return this.#at - OPENING.length;
  }

  /** Starts a line with the term `characters[start..end]`, and makes room for so many postings. */
  term(characters: Uint16Array, start: number, end: number, postings: number): void {
    const needed = this.#at + TERM_LENGTH * LONGEST_CHARACTER + postings * POSTING_CHARACTERS + 16;
    if (needed > this.#bytes.length) this.#bytes = withRoom(this.#bytes, needed);
    const bytes = this.#bytes;
    let at = this.#at;
    bytes[at++] = BAR;
    for (; start < end; start++) {
      const code = characters[start]!;
      if (code < 0x80) bytes[at++] = code;
      else if ((code & 0xf800) === 0xd800) {
        // A term may hold half a surrogate pair, which only an escape can spell.
        for (const char of `\\u${code.toString(16)}`) bytes[at++] = char.charCodeAt(0);
      } else {
        if (code >= 0x800) bytes[at++] = 0xe0 | (code >> 12);
        bytes[at++] = (code >= 0x800 ? 0x80 : 0xc0) | ((code >> 6) & 0x3f);
        bytes[at++] = 0x80 | (code & 0x3f);
      }
    }
    this.#at = at;
  }

  anyEnding(): void {
    this.#bytes[this.#at++] = ANY_ENDING.charCodeAt(0);
  }

  postings(postings: Uint32Array, from: number, to: number): void {
    this.#bytes[this.#at] = COLON;
    this.#at = writePostings(postings, from, to, this.#bytes, this.#at + 1);
  }

  /** The finished script. The next shard starts empty. */
  take(): Uint8Array {
    this.#bytes.set(CLOSING, this.#at);
    const script = this.#bytes.slice(0, this.#at + CLOSING.length);
    this.#at = OPENING.length;
    return script;
  }
}
