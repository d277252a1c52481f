// Cuts folded text into terms: words, `two_words`, `two.words`, `c++`, `c#`, contractions, and overlapping
// pairs of unspaced characters. `lookupsOf` is its counterpart for a query.
import { FOLLOWER_FACTOR, FOLLOWER_SHIFT, FREQUENCY_SHIFT, ROLE_BITS, TOOL } from "../index_layout.ts";
import {
  APOSTROPHE,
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
import { copyShort, numberAt, Region, setNumber } from "../../wasm/kernel/region.ts";
import { spaced, spacedLength, STAND_IN, unspaced, UNSPACED_WIDTH, unspacedLength } from "./fold.ts";
import { DETAILS, headOf, putToken, TOKEN } from "./tokens.ts";

const BLOCK: usize = 64;

export const tokens = new Region();
/** Where each word starts and ends. */
const edges = new Region();
/** The text of the terms that `putContraction` spells. */
const contractions = new Region();
let contractionsEnd: usize = 0;

function lettersAt(at: usize): u64 {
  const bytes = v128.load(at);
  return <u32> i8x16.bitmask(v128.or(bytes, v128.or(within(bytes, LOWER_A, 26), within(bytes, ZERO, 10))));
}

/** Fills `edges` and returns their count. It uses bit masks, since a branch on each byte predicts badly. */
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

/** The details that a word adds to the token before it. The hash is `followerHash` of lib/search/postings.ts. */
function followerDetails(word: usize, length: usize): u32 {
  const head = <u32> i32x4.extract_lane(headOf(word, length), 0);
  const hash = (head * <u32> FOLLOWER_FACTOR) >>> 24;
  return (1 << FOLLOWER_SHIFT << (hash >> 5)) | ((hash & 31) << FREQUENCY_SHIFT);
}

/** Adds `won't` as `wont'`, which a search for `wont` finds as a prefix and one for `"wont"` does not. */
function putContraction(token: usize, start: usize, apostrophe: usize, end: usize, role: u32): usize {
  const text = contractionsEnd;
  contractionsEnd = copyShort(
    copyShort(text, start, apostrophe - start),
    apostrophe + 1,
    end - apostrophe - 1,
  );
  store<u8>(contractionsEnd++, APOSTROPHE);
  return putToken(token, text, end - start, role);
}

function putWords(token: usize, count: u32, role: u32, withCompounds: bool): usize {
  const bounds = edges.start;
  // The first word has no token before it, so its follower details go to unused memory.
  const nowhere = memory.data(16);
  let previous = nowhere;

  for (let index: u32 = 0; index < count; index += 2) {
    const start: usize = numberAt(bounds, index);
    const end: usize = numberAt(bounds, index + 1);
    if (byteAt(start) === STAND_IN) {
      previous = nowhere;
      continue;
    }

    store<u16>(previous, load<u16>(previous, DETAILS) | followerDetails(start, end - start), DETAILS);
    previous = token;
    token = putToken(token, start, end - start, role);

    const after = byteAt(end);
    if (after === SPACE) continue;
    if (after === SHARP) token = putToken(token, start, end + 1 - start, role);
    else if (after === PLUS && byteAt(end + 1) === PLUS) {
      token = putToken(token, start, end + 2 - start, role);
    } else if (after === APOSTROPHE || (withCompounds && (after === DOT || after === UNDERSCORE))) {
      if (index + 2 >= count || numberAt(bounds, index + 2) !== end + 1) continue;

      const nextEnd: usize = numberAt(bounds, index + 3);
      token = after === APOSTROPHE
        ? putContraction(token, start, end, nextEnd, role)
        : putToken(token, start, nextEnd - start, role);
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
  // A word is part of at most two contractions.
  contractionsEnd = contractions.reserve(spacedLength * 2);

  // Compounds are mostly unique, and would swell the index for tool results, which are seldom searched.
  const end = putWords(start, count, role & ROLE_BITS, role !== TOOL);
  return putUnspaced(end, role & ROLE_BITS);
}
