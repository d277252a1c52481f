import { BASE, DIGITS, MORE } from "./index_layout.ts";

/**
 * One of eight bits, chosen by a word's first two letters (the second is 0 when there is none). A term
 * carries the bits of the words that follow it, which rules out most chunks for a phrase unread.
 */
export function followerBit(first: number, second: number): number {
  return 8 << (Math.imul(first * 31 + second, 0x9e3779b1) >>> 29);
}

const VALUES = new Uint8Array(128);
for (let value = 0; value < BASE; value++) VALUES[DIGITS.charCodeAt(value)] = value;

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
