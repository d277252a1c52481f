import { Failure } from "../base/failure.ts";
import type { OutputFile } from "../base/output_file.ts";
import { chunkPath, fromScript, isChunk, shardPath, toScript, wordsPath } from "./index_files.ts";
import { Inverter } from "./inverter.ts";
import { ANY_ENDING, CHUNK_SHIFT, linesOf, readPostings } from "./postings.ts";
import type { Segment, SegmentPlan } from "./segment_plan.ts";
import { commonWords, shardsOf } from "./shards.ts";

export { type Indexed, planSegments, type Segment, type SegmentPlan } from "./segment_plan.ts";

type Read = (path: string) => string | undefined;

/**
 * Copies the postings of the `pending` items that an older segment holds, and takes those items off the
 * list, which maps their digests to their first chunks. A damaged segment gives nothing.
 */
function takeOver(source: Segment, pending: Map<string, number>, inverter: Inverter, read: Read): void {
  const shards = source.keys.map((_, number) => fromScript(read(shardPath(source.id, number))));
  if (!shards.every((shard) => typeof shard === "string")) return;
  const renumbered = source.members.flatMap(([digest, chunks]) => {
    const first = pending.get(digest);
    pending.delete(digest);
    return Array.from({ length: chunks }, (_, at) => first === undefined ? -1 : first + at);
  });
  for (const shard of shards) {
    for (const line of linesOf(shard)) {
      const [text] = line;
      if (text.endsWith(ANY_ENDING)) continue;
      const kept: number[] = [];
      readPostings(shard, line, (oldChunk, details) => {
        const chunk = renumbered[oldChunk] ?? -1;
        if (chunk >= 0) kept.push((chunk << CHUNK_SHIFT) | details);
      });
      if (kept.length) inverter.addPostings(text, kept);
    }
  }
}

/** Builds a segment from older segments where it can, and from its members' text files where it must. */
export function buildSegment(plan: SegmentPlan, read: Read): { files: OutputFile[]; segment: Segment } {
  const inverter = new Inverter(plan.bytes);
  const pending = new Map<string, number>();
  let total = 0;
  for (const { digest, chunks } of plan.members) {
    pending.set(digest, total);
    total += chunks;
  }
  for (const source of plan.sources) takeOver(source, pending, inverter, read);
  for (const { id, digest, chunks } of plan.members) {
    const first = pending.get(digest);
    for (let number = 0; first !== undefined && number < chunks; number++) {
      const path = chunkPath(id, number);
      const chunk = fromScript(read(path));
      if (!isChunk(chunk)) {
        throw new Failure(`Cannot index "${path}": it is missing or damaged. Run again with --force.`);
      }
      inverter.addChunk(first + number, chunk.passages);
    }
  }
  const inverted = inverter.finish();
  const { keys, scripts } = shardsOf(inverted, total);
  const files = [
    { path: wordsPath(plan.id), content: toScript(commonWords(inverted)) },
    ...scripts.map((content, number) => ({ path: shardPath(plan.id, number), content })),
  ];
  const members = plan.members.map(({ digest, chunks }): [string, number] => [digest, chunks]);
  return { files, segment: { id: plan.id, keys, members } };
}
