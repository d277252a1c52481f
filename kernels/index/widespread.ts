import { numberAt, Region, setNumber } from "../region.ts";
import { batchTerms, lengthOf, offsetOf, textOf } from "./batch.ts";
import { takeWord } from "./host.ts";

/** How many terms are in exactly so many chunks. */
const tallies = new Region();

function reachOf(term: u32, chunks: u32): u32 {
  return min(offsetOf(term + 1) - offsetOf(term), chunks);
}

/** Hands over, in order, the `wanted` terms of the batch that are in most chunks, and in more than `least`. */
export function listWidespread(wanted: u32, least: u32, chunks: u32): void {
  const tally = tallies.reserve(chunks << 2);
  memory.fill(tally, 0, (chunks + 1) << 2);
  for (let term: u32 = 0; term < batchTerms; term++) {
    setNumber(tally, reachOf(term, chunks), numberAt(tally, reachOf(term, chunks)) + 1);
  }
  // The reach at which the list fills up, so that only the first `wanted` of its terms get in.
  let edge = chunks;
  for (; edge > least + 1 && numberAt(tally, edge) < wanted; edge--) wanted -= numberAt(tally, edge);
  for (let term: u32 = 0; term < batchTerms; term++) {
    const reach = reachOf(term, chunks);
    if (reach < edge || reach <= least || (reach === edge && wanted === 0)) continue;
    if (reach === edge) wanted--;
    takeWord(textOf(term), lengthOf(term), reach);
  }
}
