// Cuts folded text into terms: words, `two_words`, `two.words`, `c++`, `c#`, and overlapping pairs of
// unspaced characters. `lookupsOf` is its counterpart for a query.
import {
  byteAt,
  DOT,
  LOWER_A,
  PLUS,
  SHARP,
  SPACE,
  UNDERSCORE,
  within,
  ZERO,
} from "../../wasm/kernel/ascii.ts";
import { numberAt, Region, setNumber } from "../../wasm/kernel/region.ts";
import { characterAt, widthOf } from "../../wasm/kernel/utf8.ts";
import { spaced, spacedLength, STAND_IN, unspaced, UNSPACED_WIDTH, unspacedLength } from "./fold.ts";
import { DETAILS, putToken, TOKEN } from "./tokens.ts";

const BLOCK: usize = 64;

export const tokens = new Region();
/** Where each word starts and ends. */
const edges = new Region();

function lettersAt(at: usize): u64 {
  const bytes = v128.load(at);
  return <u32> i8x16.bitmask(v128.or(bytes, v128.or(within(bytes, LOWER_A, 26), within(bytes, ZERO, 10))));
}

/** Fills `edges` and says how many there are. It works by bits, as a test of each byte is often mispredicted. */
function findEdges(): u32 {
  const end = spaced.start + spacedLength;
  for (let at: usize = 0; at < BLOCK; at += 16) v128.store(end + at, i8x16.splat(<i8> SPACE));
  let count: u32 = 0;
  let carried: u64 = 0;
  for (let at = spaced.start; at <= end; at += BLOCK) {
    const letters = lettersAt(at) | lettersAt(at + 16) << 16 | lettersAt(at + 32) << 32 |
      lettersAt(at + 48) << 48;
    let changes = letters ^ (letters << 1 | carried);
    carried = letters >> 63;
    let to = edges.reserve((count + BLOCK) << 2) + (count << 2);
    count += <u32> popcnt(changes);
    for (; changes !== 0; to += 32) {
      for (let index: u32 = 0; index < 8; index++) {
        setNumber(to, index, <u32> at + <u32> ctz(changes));
        changes &= changes - 1;
      }
    }
  }
  return count;
}

/** As `followerBit` in lib/search/postings.ts, for a word. */
function followerBit(word: usize, length: usize): u32 {
  let first: u32 = byteAt(word);
  let second: u32 = byteAt(word + 1) & -i32(length > 1);
  if ((first | second) >= 0x80) {
    const width = widthOf(first);
    first = characterAt(word);
    second = length > width ? characterAt(word + width) : 0;
  }
  return 8 << (((first * 31 + second) * 0x9e3779b1) >>> 29);
}

function putWords(token: usize, count: u32, role: u32): usize {
  const bounds = edges.start;
  // The details of the word before; where there is none, a place that nobody reads.
  const nowhere = memory.data(16);
  let previous = nowhere;
  for (let index: u32 = 0; index < count; index += 2) {
    const start: usize = numberAt(bounds, index);
    const end: usize = numberAt(bounds, index + 1);
    if (byteAt(start) === STAND_IN) {
      previous = nowhere;
      continue;
    }
    store<u16>(previous, load<u16>(previous, DETAILS) | followerBit(start, end - start), DETAILS);
    previous = token;
    token = putToken(token, start, end - start, role);
    const after = byteAt(end);
    if (after === SPACE) continue;
    if (after === DOT || after === UNDERSCORE) {
      if (index + 2 < count && numberAt(bounds, index + 2) === end + 1) {
        token = putToken(token, start, numberAt(bounds, index + 3) - start, role);
      }
    } else if (after === SHARP) token = putToken(token, start, end + 1 - start, role);
    else if (after === PLUS && byteAt(end + 1) === PLUS) {
      token = putToken(token, start, end + 2 - start, role);
    }
  }
  return token;
}

function putUnspaced(token: usize, role: u32): usize {
  const end = unspaced.start + unspacedLength;
  store<u8>(end, 0);
  for (let at = unspaced.start; at < end; at += UNSPACED_WIDTH) {
    if (byteAt(at) === 0) at++;
    token = putToken(token, at, UNSPACED_WIDTH << usize(byteAt(at + UNSPACED_WIDTH) !== 0), role);
  }
  return token;
}

/** Fills `tokens` from the text that was folded last, and gives where they end. */
export function tokenize(role: u32): usize {
  const count = findEdges();
  // A word has two edges, and gives at most two tokens.
  const start = tokens.reserve((count + unspacedLength / UNSPACED_WIDTH) * TOKEN);
  return putUnspaced(putWords(start, count, role), role);
}
