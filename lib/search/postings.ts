// A posting says that a term occurs in a chunk. It is one number; from the lowest bit up:
// 3 bits of roles, 8 of followers, 2 of frequency, and the chunk's number in its segment.
// A shard is a string of lines, `|term:postings`, sorted by term.

export const ROLE_BITS = 0b111;
export const FREQUENCY_SHIFT = 11;
const FREQUENCY_BITS = 0b11 << FREQUENCY_SHIFT;
export const CHUNK_SHIFT = 13;
export const DETAIL_BITS = (1 << CHUNK_SHIFT) - 1;

/** Longer words are cut to this length, and told apart in the text. */
export const TERM_LENGTH = 32;
/** Ends a term that stands for every term that begins with it. */
export const ANY_ENDING = " ";

/**
 * One of eight bits, chosen by a word's first two letters (the second is 0 when there is none). A term
 * carries the bits of the words that follow it, which rules out most chunks for a phrase unread.
 */
export function followerBit(first: number, second: number): number {
  return 8 << (Math.imul(first * 31 + second, 0x9e3779b1) >>> 29);
}

/** 1, 2 to 3, 4 to 9, or more occurrences, as 0 to 3. */
export function frequencyClass(count: number): number {
  return count < 2 ? 0 : count < 4 ? 1 : count < 10 ? 2 : 3;
}

/** The details of two postings in the same chunk, as one. */
export function mergedDetails(a: number, b: number): number {
  return ((a | b) & DETAIL_BITS & ~FREQUENCY_BITS) | Math.max(a & FREQUENCY_BITS, b & FREQUENCY_BITS);
}

// The 91 printable characters that neither JSON nor a line gives a meaning to. Two hold the details.
const DIGITS = Uint8Array.from({ length: 95 }, (_, at) => at + 32)
  .filter((code) => !'"\\|:'.includes(String.fromCharCode(code)));
const BASE = 91;
/** In the distance from the previous chunk, a digit from here on says that another follows. */
const MORE = 64;
const VALUES = new Uint8Array(128);
DIGITS.forEach((code, value) => VALUES[code] = value);

/** The most characters that a posting takes. */
export const POSTING_CHARACTERS = 7;

/** Writes `postings[from..to]`, sorted, into `out` at `at`, and gives where they end. */
export function writePostings(
  postings: Uint32Array,
  from: number,
  to: number,
  out: Uint8Array,
  at: number,
): number {
  for (let previous = 0; from < to; from++) {
    const chunk = postings[from]! >>> CHUNK_SHIFT;
    const details = postings[from]! & DETAIL_BITS;
    let distance = chunk - previous;
    for (; distance >= MORE; distance >>= 4) out[at++] = DIGITS[MORE + (distance & 15)]!;
    out[at++] = DIGITS[distance]!;
    out[at++] = DIGITS[(details / BASE) | 0]!;
    out[at++] = DIGITS[details % BASE]!;
    previous = chunk;
  }
  return at;
}

/** A line of a shard: its term, and where its postings lie. */
export type Line = [term: string, start: number, end: number];

/** The lines of a shard whose terms begin with `prefix`. */
export function* linesOf(shard: string, prefix = ""): Generator<Line, undefined> {
  for (let at = shard.indexOf(`|${prefix}`); at >= 0 && shard.startsWith(prefix, at + 1);) {
    const colon = shard.indexOf(":", at);
    const term = shard.slice(at + 1, colon);
    at = shard.indexOf("|", at + 1);
    if (colon >= 0) yield [term, colon + 1, at < 0 ? shard.length : at];
  }
}

export function readPostings(
  shard: string,
  [, at, end]: Line,
  visit: (chunk: number, details: number) => void,
): void {
  for (let chunk = 0, shift = 0; at < end;) {
    const digit = VALUES[shard.charCodeAt(at++)]!;
    if (digit >= MORE) {
      chunk += (digit - MORE) << shift;
      shift += 4;
      continue;
    }
    chunk += digit << shift;
    shift = 0;
    visit(chunk, VALUES[shard.charCodeAt(at++)]! * BASE + VALUES[shard.charCodeAt(at++)]!);
  }
}
