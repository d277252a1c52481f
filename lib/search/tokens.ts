import { TERM_LENGTH } from "./postings.ts";

// A token is five numbers: two hashes, its start and length in the folded text, and its roles and followers.
export const HASH = 0;
export const CHECK = 1;
export const START = 2;
export const LENGTH = 3;
export const DETAILS = 4;
export const TOKEN = 5;

export const SEED = 0x2c1b3c6d;

export function nextHash(hash: number, code: number): number {
  return Math.imul(hash ^ code, 0x85ebca6b);
}

export function nextCheck(check: number, code: number): number {
  return (Math.imul(check, 0x27d4eb2f) + code) | 0;
}

/** Writes a token at `at` and gives where the next one goes. */
export function addHashed(
  tokens: Int32Array,
  at: number,
  hash: number,
  check: number,
  start: number,
  length: number,
  role: number,
): number {
  tokens[at + HASH] = hash ^ (hash >>> 15);
  tokens[at + CHECK] = check;
  tokens[at + START] = start;
  tokens[at + LENGTH] = length;
  tokens[at + DETAILS] = role;
  return at + TOKEN;
}

/** The same for `codes[start..end]`, which is not hashed yet and may be too long. */
export function addToken(
  tokens: Int32Array,
  at: number,
  codes: Uint16Array,
  start: number,
  end: number,
  role: number,
): number {
  const length = Math.min(end - start, TERM_LENGTH);
  let hash = SEED;
  let check = SEED;
  for (let next = start; next < start + length; next++) {
    hash = nextHash(hash, codes[next]!);
    check = nextCheck(check, codes[next]!);
  }
  return addHashed(tokens, at, hash, check, start, length, role);
}
