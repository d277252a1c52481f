import { ANY_ENDING } from "../index_layout.ts";
import { BAR, byteAt, COLON, equalTo, putEscapedUnit, putText } from "../../wasm/kernel/ascii.ts";
import { Region } from "../../wasm/kernel/region.ts";
import { characterAt } from "../../wasm/kernel/utf8.ts";
import { lengthOf, offsetOf, postings, textOf } from "./batch.ts";
import { takeShard } from "./host.ts";
import { POSTING_BYTES, putPostings } from "./postings.ts";
import { TERM_BYTES } from "./tokens.ts";

const SURROGATE_LEAD = 0xed;

const shard = new Region();
export let shardLength: usize = 0;

function putTerm(to: usize, text: usize, length: usize): usize {
  const head = v128.load(text);
  if (length <= 16 && !v128.any_true(equalTo(head, SURROGATE_LEAD))) {
    v128.store(to, head);
    return to + length;
  }

  for (const end = text + length; text < end;) {
    if (byteAt(text) === SURROGATE_LEAD && byteAt(text + 1) >= 0xa0) {
      // A term may hold half a surrogate pair, which only an escape can spell.
      to = putEscapedUnit(to, characterAt(text));
      text += 3;
    } else store<u8>(to++, byteAt(text++));
  }
  return to;
}

/** Adds a line to the shard. An `open` term stands for all that begin with it. */
export function writeLine(text: usize, length: usize, open: bool, listed: usize, count: u32): void {
  const start = shard.reserve(shardLength + TERM_BYTES * 2 + count * POSTING_BYTES);
  store<u8>(start + shardLength, BAR);
  let to = putTerm(start + shardLength + 1, text, length);
  if (open) to = putText(to, ANY_ENDING);
  store<u8>(to, COLON);
  shardLength = putPostings(to + 1, listed, count) - start;
}

/** Adds a line for each of these terms of the batch. */
export function writeTerms(from: u32, to: u32): void {
  for (let term = from; term < to; term++) {
    const offset = offsetOf(term);
    writeLine(
      textOf(term),
      lengthOf(term),
      false,
      postings.start + (offset << 2),
      offsetOf(term + 1) - offset,
    );
  }
}

/** Hands the shard over. The next one starts empty. */
export function endShard(): void {
  const length = shardLength;
  shardLength = 0;
  takeShard(shard.start, length);
}
