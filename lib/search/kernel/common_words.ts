// Gathers a segment's most widespread words, for spelling suggestions. A term's reach is its count of chunks.
import { TERM_LENGTH } from "../index_layout.ts";
import { byteAt, isDigit, isLetter, SPACE } from "../../wasm/kernel/ascii.ts";
import { copyShort, numberAt, Region, setNumber } from "../../wasm/kernel/region.ts";
import { widthOf } from "../../wasm/kernel/utf8.ts";
import { batchTerms, lengthOf, offsetOf, textOf } from "./batch.ts";
import { takeWords } from "./host.ts";
import { TERM_BYTES } from "./tokens.ts";

const KEPT: u32 = 12_000;

// A candidate starts with its reach. Its length and text lie at these offsets.
const LENGTH = 4;
const TEXT = 5;

const candidates = new Region();
let candidatesLength: usize = 0;
/** How many terms have each reach. */
const tallies = new Region();
let chunks: u32 = 0;

function addToTally(reach: u32): u32 {
  const before = numberAt(tallies.start, reach);
  setNumber(tallies.start, reach, before + 1);
  return before;
}

function reachOf(term: u32): u32 {
  return min(offsetOf(term + 1) - offsetOf(term), chunks);
}

export function startWords(segmentChunks: u32): void {
  chunks = segmentChunks;
  candidatesLength = 0;
  memory.fill(tallies.reserve(chunks << 2), 0, (chunks + 1) << 2);
}

/** Notes those of the batch's terms that are among the most widespread so far. */
export function noteWords(): void {
  for (let term: u32 = 0; term < batchTerms; term++) addToTally(reachOf(term));

  // Find the reach at which the list fills up. Terms with a smaller one cannot get in.
  let edge = chunks;
  for (let room = KEPT; edge > 1 && numberAt(tallies.start, edge) < room;) {
    room -= numberAt(tallies.start, edge--);
  }

  for (let term: u32 = 0, atEdge: u32 = 0; term < batchTerms; term++) {
    if (reachOf(term) < edge || (reachOf(term) === edge && atEdge++ >= KEPT)) continue;
    const candidate = candidates.reserve(candidatesLength + TERM_BYTES) + candidatesLength;
    store<u32>(candidate, reachOf(term));
    store<u8>(candidate, lengthOf(term), LENGTH);
    candidatesLength = copyShort(candidate + TEXT, textOf(term), lengthOf(term)) - candidates.start;
  }
}

function isWord(text: usize, length: usize): bool {
  let units = 0;
  for (let at = text; at < text + length; at += widthOf(byteAt(at)), units++) {
    const byte = byteAt(at);
    if (byte < 0x80 && !isLetter(byte) && !isDigit(byte)) return false;
  }
  return units > 2 && units < TERM_LENGTH && !isDigit(byteAt(text));
}

/** Hands over the words, the most widespread first, with spaces between. */
export function listWords(): void {
  // Replace each tally with the rank of the first term that has this reach.
  let ranks: u32 = 0;
  for (let reach = chunks; reach > 0; reach--) {
    const count = numberAt(tallies.start, reach);
    setNumber(tallies.start, reach, ranks);
    ranks += count;
  }

  // Put the candidates' addresses in rank order, in the memory behind them.
  const first = candidates.reserve(candidatesLength * 2 + (KEPT << 2));
  const ranked = first + candidatesLength;
  for (let candidate = first; candidate < ranked; candidate += TEXT + byteAt(candidate + LENGTH)) {
    const rank = addToTally(load<u32>(candidate));
    if (rank < KEPT) setNumber(ranked, rank, <u32> candidate);
  }

  const list = ranked + (KEPT << 2);
  let to = list;
  for (let rank: u32 = 0; rank < min(ranks, KEPT); rank++) {
    const candidate: usize = numberAt(ranked, rank);
    if (!isWord(candidate + TEXT, byteAt(candidate + LENGTH))) continue;
    if (to > list) store<u8>(to++, SPACE);
    to = copyShort(to, candidate + TEXT, byteAt(candidate + LENGTH));
  }
  takeWords(list, to - list);
}
