import type { Inverted } from "./inverter.ts";
import {
  ANY_ENDING,
  CHUNK_SHIFT,
  DETAIL_BITS,
  mergedDetails,
  POSTING_CHARACTERS,
  TERM_LENGTH,
  writePostings,
} from "./postings.ts";
import { doubled, textOfCodes } from "./term_table.ts";

const SHARD_CHARACTERS = 28_000;
/** The terms under one prefix stay together up to this size. Beyond it the prefix gets a line of its own. */
const GROUP_CHARACTERS = 16_000;
const BAR = 0x7c;
const COLON = 0x3a;

/**
 * Cuts a segment's sorted terms into shards, so that any word and any prefix, however short, is answered
 * by one shard: the last whose key is not greater than it.
 */
export function* shardsOf(
  { table, order, offsets, postings }: Inverted,
  chunks: number,
): Generator<{ key: string; text: string }> {
  let out = new Uint16Array(2 * SHARD_CHARACTERS);
  let length = 0;
  let key = "";
  const union = new Uint32Array(chunks);

  const weight = (from: number, to: number): number => (offsets[to]! - offsets[from]!) * 3 + (to - from) * 10;

  /** Starts a line with a term's first `size` characters, and makes room for `count` postings. */
  function startLine(term: number, size: number, count: number): void {
    while (length + TERM_LENGTH + 3 + count * POSTING_CHARACTERS > out.length) out = doubled(out);
    out[length++] = BAR;
    const start = table.starts[term]!;
    const end = Math.min(start + size, table.starts[term + 1]!);
    for (let at = start; at < end; at++) out[length++] = table.characters[at]!;
  }

  function writeTerms(from: number, to: number): void {
    for (let rank = from; rank < to; rank++) {
      startLine(order[rank]!, TERM_LENGTH, offsets[rank + 1]! - offsets[rank]!);
      out[length++] = COLON;
      length = writePostings(postings, offsets[rank]!, offsets[rank + 1]!, out, length);
    }
  }

  function writeUnion(from: number, to: number, depth: number): void {
    union.fill(0);
    for (let at = offsets[from]!, end = offsets[to]!; at < end; at++) {
      const chunk = postings[at]! >>> CHUNK_SHIFT;
      union[chunk] = (1 << CHUNK_SHIFT) | mergedDetails(union[chunk]!, postings[at]!);
    }
    let count = 0;
    for (let chunk = 0; chunk < chunks; chunk++) {
      if (union[chunk]) union[count++] = (chunk << CHUNK_SHIFT) | (union[chunk]! & DETAIL_BITS);
    }
    startLine(order[from]!, depth, count);
    out[length++] = ANY_ENDING.charCodeAt(0);
    out[length++] = COLON;
    length = writePostings(union, 0, count, out, length);
  }

  /** Writes `order[from..to]`, which share their first `depth` characters. */
  function* writeGroup(from: number, to: number, depth: number): Generator<{ key: string; text: string }> {
    const small = to - from <= 1 || weight(from, to) <= GROUP_CHARACTERS;
    if (length > 0 && length + (small ? weight(from, to) : chunks * 3) > SHARD_CHARACTERS) {
      yield { key, text: textOfCodes(out.subarray(0, length)) };
      key = table.textOf(order[from]!).slice(0, depth);
      length = 0;
    }
    if (small) return writeTerms(from, to);
    let start = table.codeAt(order[from]!, depth) < 0 ? from + 1 : from;
    writeTerms(from, start);
    if (depth > 0) writeUnion(from, to, depth);
    for (let end = start; start < to; start = end) {
      const code = table.codeAt(order[start]!, depth);
      while (end < to && table.codeAt(order[end]!, depth) === code) end++;
      yield* writeGroup(start, end, depth + 1);
    }
  }

  yield* writeGroup(0, order.length, 0);
  yield { key, text: textOfCodes(out.subarray(0, length)) };
}

const COMMON_WORDS = 10_000;

/** The segment's most widespread words, most widespread first, for spelling suggestions. */
export function commonWords({ table, order, offsets }: Inverted): string {
  const byReach: number[][] = [];
  for (let rank = 0; rank < order.length; rank++) {
    (byReach[offsets[rank + 1]! - offsets[rank]!] ??= []).push(order[rank]!);
  }
  const words: string[] = [];
  for (const terms of byReach.reverse()) {
    for (let at = 0; at < (terms?.length ?? 0) && words.length < COMMON_WORDS; at++) {
      const word = table.textOf(terms[at]!);
      if (word.length > 2 && word.length < TERM_LENGTH && !/^\d|[._#+]/.test(word)) words.push(word);
    }
  }
  return words.join(" ");
}
