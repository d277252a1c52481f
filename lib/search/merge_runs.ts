import type { Inverted } from "./inverter.ts";
import { ANY_ENDING, CHUNK_SHIFT, type Line, linesOf, readPostings } from "./postings.ts";
import { withRoom } from "./typed_arrays.ts";

/** Sorted terms with their postings: an older segment, or a part of a new one. */
export interface Run {
  /** Taken one at a time, so that only one need be held as text. */
  shards: Iterator<string, undefined>;
  /** Each chunk's number in the merged segment, or -1 to drop it. Undefined keeps the numbers. */
  renumbered?: number[];
}

/** A place in a run. It has no line once the run is at its end. */
class Cursor {
  line: Line | undefined;
  shard = "";
  #lines = linesOf("");

  constructor(readonly run: Run) {
    this.advance();
  }

  advance(): void {
    for (;;) {
      this.line = this.#lines.next().value;
      if (this.line?.[0].endsWith(ANY_ENDING)) continue;
      const shard = this.line ? undefined : this.run.shards.next().value;
      if (shard === undefined) return;
      this.#lines = linesOf(this.shard = shard);
    }
  }
}

const BATCH_POSTINGS = 100_000;

/** Merges runs into batches of sorted terms. A batch ends between two first characters and is then reused. */
export function* mergeRuns(runs: Run[]): Generator<Inverted> {
  const cursors = runs.map((run) => new Cursor(run));
  const batch: Inverted = {
    count: 0,
    characters: new Uint16Array(1024),
    starts: new Uint32Array(1024),
    offsets: new Uint32Array(1024),
    postings: new Uint32Array(1024),
  };
  let size = 0;
  let renumbered: Run["renumbered"];
  let inOrder = true;

  function addPosting(oldChunk: number, details: number): void {
    const chunk = renumbered ? renumbered[oldChunk] ?? -1 : oldChunk;
    if (chunk < 0) return;
    if (size > batch.offsets[batch.count]! && chunk < batch.postings[size - 1]! >>> CHUNK_SHIFT) {
      inOrder = false;
    }
    batch.postings[size++] = (chunk << CHUNK_SHIFT) | details;
  }

  function addTerm(term: string): void {
    if (!inOrder) batch.postings.subarray(batch.offsets[batch.count], size).sort();
    inOrder = true;
    const start = batch.starts[batch.count++]!;
    batch.characters = withRoom(batch.characters, start + term.length);
    for (let at = 0; at < term.length; at++) batch.characters[start + at] = term.charCodeAt(at);
    batch.starts = withRoom(batch.starts, batch.count + 1);
    batch.offsets = withRoom(batch.offsets, batch.count + 1);
    batch.starts[batch.count] = start + term.length;
    batch.offsets[batch.count] = size;
  }

  for (let initial = -1;;) {
    let term: string | undefined;
    for (const { line } of cursors) if (line && (term === undefined || line[0] < term)) term = line[0];
    if (term === undefined) return yield batch;
    if (term.charCodeAt(0) !== initial && size >= BATCH_POSTINGS) {
      yield batch;
      batch.count = size = 0;
    }
    initial = term.charCodeAt(0);
    for (const cursor of cursors) {
      if (cursor.line?.[0] !== term) continue;
      renumbered = cursor.run.renumbered;
      batch.postings = withRoom(batch.postings, size + cursor.line[2] - cursor.line[1]);
      readPostings(cursor.shard, cursor.line, addPosting);
      cursor.advance();
    }
    if (size > batch.offsets[batch.count]!) addTerm(term);
  }
}
