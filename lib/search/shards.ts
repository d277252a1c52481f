import type { Inverted } from "./inverter.ts";
import { CHUNK_SHIFT, DETAIL_BITS, mergedDetails } from "./postings.ts";
import { ShardWriter } from "./shard_writer.ts";
import { type Terms, textOf } from "./term_table.ts";

const SHARD_BYTES = 48_000;
/** The terms under one prefix stay together up to this size. Beyond it the prefix gets a line of its own. */
const GROUP_BYTES = 36_000;

/** Fills `union` with one posting for each chunk that `postings[from..to]` name, and says how many. */
function unite(postings: Uint32Array, from: number, to: number, union: Uint32Array): number {
  const chunks = union.fill(0).length;
  for (let at = from; at < to; at++) {
    const chunk = postings[at]! >>> CHUNK_SHIFT;
    union[chunk] = (1 << CHUNK_SHIFT) | mergedDetails(union[chunk]!, postings[at]!);
  }
  let count = 0;
  for (let chunk = 0; chunk < chunks; chunk++) {
    if (union[chunk]) union[count++] = (chunk << CHUNK_SHIFT) | (union[chunk]! & DETAIL_BITS);
  }
  return count;
}

function writeTerms(writer: ShardWriter, inverted: Inverted, from: number, to: number): void {
  const { characters, starts, offsets, postings } = inverted;
  for (let term = from; term < to; term++) {
    writer.term(characters, starts[term]!, starts[term + 1]!, offsets[term + 1]! - offsets[term]!);
    writer.postings(postings, offsets[term]!, offsets[term + 1]!);
  }
}

/** The first term after `from`, and before `to`, that has another character at `depth`; else `to`. */
function groupEnd({ characters, starts }: Terms, from: number, to: number, depth: number): number {
  const code = characters[starts[from]! + depth];
  while (from + 1 < to) {
    const middle = (from + to) >>> 1;
    if (characters[starts[middle]! + depth] === code) from = middle;
    else to = middle;
  }
  return to;
}

/**
 * Cuts a segment's sorted terms into shards, so that any word and any prefix, however short, is answered
 * by one shard: the last whose key is not greater than it. No two batches may share a first character.
 */
export function shardsOf(
  batches: Iterable<Inverted>,
  chunks: number,
): { keys: string[]; scripts: Uint8Array[] } {
  const keys = [""];
  const scripts: Uint8Array[] = [];
  const writer = new ShardWriter();
  const union = new Uint32Array(chunks);

  /** Writes terms that share their first `depth` characters and are all longer than that. */
  function writeGroups(batch: Inverted, from: number, to: number, depth: number): void {
    while (from < to) writeGroup(batch, from, from = groupEnd(batch, from, to, depth), depth + 1);
  }

  function writeGroup(batch: Inverted, from: number, to: number, depth: number): void {
    const { characters, starts, offsets, postings } = batch;
    const size = (offsets[to]! - offsets[from]!) * 3.5 + starts[to]! - starts[from]! + (to - from) * 2;
    const small = to - from === 1 || size <= GROUP_BYTES;
    if (writer.size > 0 && writer.size + (small ? size : chunks * 3) > SHARD_BYTES) {
      scripts.push(writer.take());
      keys.push(textOf(batch, from).slice(0, depth));
    }
    if (small) return writeTerms(writer, batch, from, to);
    const longer = starts[from + 1]! - starts[from]! === depth ? from + 1 : from;
    writeTerms(writer, batch, from, longer);
    const count = unite(postings, offsets[from]!, offsets[to]!, union);
    writer.term(characters, starts[from]!, starts[from]! + depth, count);
    writer.anyEnding();
    writer.postings(union, 0, count);
    writeGroups(batch, longer, to, depth);
  }

  for (const batch of batches) writeGroups(batch, 0, batch.count, 0);
  return { keys, scripts: [...scripts, writer.take()] };
}
