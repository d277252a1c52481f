// Merges the sorted terms of several runs into batches.
import { CHUNK_SHIFT, DETAIL_BITS } from "../index_layout.ts";
import { input } from "../../wasm/kernel/input.ts";
import { copyShort, numberAt, Region, setNumber } from "../../wasm/kernel/region.ts";
import { characterAt } from "../../wasm/kernel/utf8.ts";
import { addTerm, batchTerms, clearBatch, offsetOf, postings } from "./batch.ts";
import { Cursor, ENDED } from "./cursor.ts";
import { readPostings } from "./postings.ts";
import { TERM_BYTES } from "./tokens.ts";

const BATCH_POSTINGS: u32 = 100_000;

/** Kept from one merge to the next, as memory is never freed. */
const cursors: Cursor[] = [];
/** The cursors that stand at the least term. */
const leaders: Cursor[] = [];
const line = new Region();
let runs = 0;

/** Opens a merge's runs, counted from zero. The input has a number for each of the run's chunks. */
export function openRun(run: i32, chunks: u32): void {
  if (run === cursors.length) {
    cursors.push(new Cursor(run));
    leaders.push(cursors[run]);
  }
  runs = run + 1;

  const cursor = cursors[run];
  cursor.chunks = chunks;
  memory.copy(cursor.numbers.reserve(chunks << 2), input.start, chunks << 2);
  cursor.rewind();
}

/** Fills `leaders` and says how many there are. */
function findLeaders(): i32 {
  let count = 0;
  for (let run = 0; run < runs; run++) {
    const cursor = cursors[run];
    if (cursor.key === ENDED) continue;

    const order = count === 0 ? 0 : cursor.compare(leaders[0]);
    if (order < 0) count = 0;
    if (order <= 0) leaders[count++] = cursor;
  }
  return count;
}

/** Fills `line` with a line's postings under their new numbers, in order, and says how many are left. */
function renumbered(cursor: Cursor): u32 {
  const listed = line.reserve((cursor.lineEnd - cursor.postings) << 2);
  let count: u32 = 0;
  for (let next: u32 = 0, read = readPostings(cursor.postings, cursor.lineEnd, listed); next < read; next++) {
    const old = numberAt(listed, next);
    const chunk = old >> CHUNK_SHIFT < cursor.chunks
      ? numberAt(cursor.numbers.start, old >> CHUNK_SHIFT)
      : -1;
    if (<i32> chunk < 0) continue;

    const posting = (chunk << CHUNK_SHIFT) | (old & DETAIL_BITS);
    // An insertion sort is enough, as only an item whose date changed is out of order.
    let at = count++;
    for (; at > 0 && numberAt(listed, at - 1) > posting; at--) {
      setNumber(listed, at, numberAt(listed, at - 1));
    }
    setNumber(listed, at, posting);
  }
  return count;
}

/** Merges a line's postings into those between `first` and `end`, and gives their new end. */
function addPostings(cursor: Cursor, first: u32, end: u32): u32 {
  const count = renumbered(cursor);
  const merged = postings.reserve((end + count) << 2);

  for (let left = count, kept = end; left > 0;) {
    const to = kept + left - 1;
    const moves = kept > first && numberAt(merged, kept - 1) > numberAt(line.start, left - 1);
    setNumber(merged, to, moves ? numberAt(merged, --kept) : numberAt(line.start, --left));
  }
  return end + count;
}

/** Makes the next batch. Terms with the same first character stay in one. Returns false for the last. */
export function mergeBatch(): bool {
  const term = memory.data(<i32> TERM_BYTES + 16);
  clearBatch(0, 0);

  for (let count = findLeaders(); count > 0; count = findLeaders()) {
    const first = offsetOf(batchTerms);
    if (first >= BATCH_POSTINGS && characterAt(leaders[0].term) !== characterAt(term)) return true;

    const length = leaders[0].termLength;
    copyShort(term, leaders[0].term, length);
    let end = first;
    for (let index = 0; index < count; index++) {
      end = addPostings(leaders[index], first, end);
      leaders[index].advance();
    }
    if (end > first) copyShort(addTerm(length, end - first), term, length);
  }
  return false;
}
