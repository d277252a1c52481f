import { Failure } from "../base/failure.ts";
import type { OutputFile } from "../base/output_file.ts";
import { fromBytes } from "../base/strings.ts";
import { CommonWords } from "./common_words.ts";
import { chunkPath, DAMAGED, fromScript, isChunk, shardPath, toScript, wordsPath } from "./index_files.ts";
import { type Inverted, Inverter } from "./inverter.ts";
import { mergeRuns, type Run } from "./merge_runs.ts";
import type { Segment, SegmentPlan } from "./segment_plan.ts";
import { shardsOf } from "./shards.ts";
import { release } from "./typed_arrays.ts";

export { type Indexed, planSegments, type Segment, type SegmentPlan } from "./segment_plan.ts";

type Read = (path: string) => string | undefined;

/** At most this much text is indexed at once, which bounds memory. A larger segment is merged from runs. */
const RUN_BYTES = 16 * 2 ** 20;

/**
 * An older segment as a run of the `pending` items that it holds, which are taken off that list. The list
 * maps their digests to their first chunks. A damaged segment gives nothing.
 */
function takeOver(source: Segment, pending: Map<string, number>, read: Read): Run[] {
  const shardAt = (number: number): string => fromScript(read(shardPath(source.id, number))) as string;
  if (!source.keys.keys().every((number) => typeof shardAt(number) === "string")) return [];
  const renumbered = source.members.flatMap(([digest, chunks]) => {
    const first = pending.get(digest);
    pending.delete(digest);
    return Array.from({ length: chunks }, (_, at) => first === undefined ? -1 : first + at);
  });
  return [{ shards: source.keys.keys().map(shardAt), renumbered }];
}

/** Indexes text files, each given with its chunk's number. */
function invert(texts: [path: string, chunk: number][], bytes: number, read: Read): Inverted {
  const inverter = new Inverter(bytes);
  for (const [path, number] of texts) {
    const chunk = fromScript(read(path));
    if (!isChunk(chunk)) {
      throw new Failure(`Cannot index the archive: "${path}" ${DAMAGED}`);
    }
    inverter.addChunk(number, chunk.passages);
  }
  return inverter.finish();
}

function* onlyBatch(batch: Inverted): Generator<Inverted> {
  yield batch;
  release(batch.characters, batch.starts, batch.offsets, batch.postings);
}

function* decoded(scripts: Uint8Array[]): Generator<string, undefined> {
  for (const script of scripts) {
    yield fromScript(fromBytes(script)) as string;
    release(script);
  }
}

function batchesOf(plan: SegmentPlan, total: number, read: Read): Iterable<Inverted> {
  let end = 0;
  const pending = new Map(plan.members.map(({ digest, chunks }) => [digest, (end += chunks) - chunks]));
  const runs = plan.sources.flatMap((source) => takeOver(source, pending, read));
  const texts = plan.members.filter(({ digest }) => pending.has(digest)).flatMap(({ id, digest, chunks }) =>
    Array.from(
      { length: chunks },
      (_, at): [string, number] => [chunkPath(id, at), pending.get(digest)! + at],
    )
  );
  const bytes = plan.bytes * texts.length / total;
  if (runs.length === 0 && bytes <= RUN_BYTES) return onlyBatch(invert(texts, bytes, read));
  const parts = Math.ceil(bytes / RUN_BYTES);
  for (let left = parts; left > 0; left--) {
    const inverted = invert(texts.splice(0, Math.ceil(texts.length / left)), bytes / parts, read);
    runs.push({ shards: decoded(shardsOf(onlyBatch(inverted), total).scripts) });
  }
  return mergeRuns(runs);
}

/** Builds a segment from older segments where it can, and from its members' text files where it must. */
export function buildSegment(plan: SegmentPlan, read: Read): { files: OutputFile[]; segment: Segment } {
  const total = plan.members.reduce((sum, { chunks }) => sum + chunks, 0);
  const common = new CommonWords();
  const batches = Iterator.from(batchesOf(plan, total, read)).map((batch) => {
    common.add(batch);
    return batch;
  });
  const { keys, scripts } = shardsOf(batches, total);
  const files = [
    { path: wordsPath(plan.id), content: toScript(common.list()) },
    ...scripts.map((content, number) => ({ path: shardPath(plan.id, number), content })),
  ];
  const members = plan.members.map(({ digest, chunks }): [string, number] => [digest, chunks]);
  return { files, segment: { id: plan.id, keys, members } };
}
