// Reads the lines and postings of a shard. index_layout.ts describes them.
import {
  BASE,
  DIGITS,
  FOLLOWER_BITS,
  FOLLOWER_FACTOR,
  FOLLOWER_SHIFT,
  FREQUENCY_SHIFT,
  MORE,
} from "./index_layout.ts";
import { toBytes } from "../text/strings.ts";

/** How many of a word's first bytes make its follower hash. */
const HASHED_BYTES = 4;

/**
 * The hash by which a term's postings record that `word` follows it, which rules out most chunks for a phrase
 * unread. Undefined when `word` is only a `prefix`, and too short to tell.
 */
export function followerHash(word: string, prefix: boolean): number | undefined {
  const head = toBytes(word).subarray(0, HASHED_BYTES);
  if (prefix && head.length < HASHED_BYTES) return undefined;

  return Math.imul(head.reduce((number, byte, at) => number | byte << 8 * at, 0), FOLLOWER_FACTOR) >>> 24;
}

/** 1, 2 to 3, 4 to 9, or more occurrences, as 0 to 3. */
export const frequencyOf = (details: number): number => details >> FREQUENCY_SHIFT;

/** Whether a posting's details allow that a word with this hash follows its term. */
export function mayBeFollowedBy(details: number, hash: number): boolean {
  const followers = (details & FOLLOWER_BITS) >> FOLLOWER_SHIFT;
  return frequencyOf(details) === 0 ? followers === hash : (followers & 1 << (hash >> 5)) !== 0;
}

const VALUES = new Uint8Array(128);
for (let value = 0; value < BASE; value++) VALUES[DIGITS.charCodeAt(value)] = value;

/** A shard's lines, and the number in the whole archive of its segment's first chunk. */
export interface Shard {
  lines: string;
  first: number;
}

/** A line of a shard: its term, and where its postings lie. */
export interface Line {
  term: string;
  shard: Shard;
  start: number;
  end: number;
}

/** The lines of a shard whose terms begin with `prefix`. */
export function* linesOf(shard: Shard, prefix: string): Generator<Line, undefined> {
  const { lines } = shard;
  for (let at = lines.indexOf(`|${prefix}`); at >= 0 && lines.startsWith(prefix, at + 1);) {
    const colon = lines.indexOf(":", at);
    const term = lines.slice(at + 1, colon);
    at = lines.indexOf("|", at + 1);
    if (colon >= 0) yield { term, shard, start: colon + 1, end: at < 0 ? lines.length : at };
  }
}

/** Calls `visit` for each posting of a line, with its chunk's number in the whole archive. */
export function readPostings(
  { shard: { lines, first }, start, end }: Line,
  visit: (chunk: number, details: number) => void,
): void {
  for (let at = start, chunk = first, shift = 0; at < end;) {
    const digit = VALUES[lines.charCodeAt(at++)]!;
    if (digit >= MORE) {
      chunk += (digit - MORE) << shift;
      shift += 4;
      continue;
    }

    chunk += digit << shift;
    shift = 0;
    visit(chunk, VALUES[lines.charCodeAt(at++)]! * BASE + VALUES[lines.charCodeAt(at++)]!);
  }
}
