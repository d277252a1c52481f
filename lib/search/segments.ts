import { Failure } from "../errors.ts";
import type { OutputFile } from "../disk.ts";
import { release } from "./release.ts";
import { fromBytes, toBytes } from "../text/strings.ts";
import { chunkPath, DAMAGED, fromScript, shardPath, toScript, wordsPath } from "./index_files.ts";
import { Indexer, type Run } from "./indexer.ts";
import type { Segment, SegmentPlan } from "./segment_plan.ts";

/** Where a segment's files come from and go to. The bytes that it gives are the caller's to free. */
export interface SegmentStore {
  read(path: string): Uint8Array | undefined;
  write(file: OutputFile): void;
  /** Puts bytes aside, out of memory, and gives a way to get them back. */
  spill(bytes: Uint8Array): () => Uint8Array;
}

/** At most this much text is indexed at once, which bounds memory. */
const AT_ONCE_BYTES = 16 * 2 ** 20;
/** A larger segment is merged from runs. They are smaller, as its archive needs more memory for other things. */
const RUN_BYTES = AT_ONCE_BYTES / 2;
const [OPENING, CLOSING] = toScript("|").split("|").map(toBytes) as [Uint8Array, Uint8Array];

/** Kept for the next segment, as fresh memory is slow to touch. */
let spare: WeakRef<Indexer> | undefined;

function isShard(script: Uint8Array | undefined): boolean {
  if (!script) return false;
  const text = fromBytes(script);
  release(script);
  return typeof fromScript(text) === "string";
}

/**
 * An older segment as a run of the `pending` items that it holds, which are taken off that list. The list
 * maps their digests to their first chunks. A damaged segment gives nothing.
 */
function takeOver(source: Segment, pending: Map<string, number>, { read }: SegmentStore): Run[] {
  const paths = source.keys.map((_, number) => shardPath(source.id, number));
  if (!paths.every((path) => isShard(read(path)))) return [];
  const numbers = source.members.flatMap(([digest, chunks]) => {
    const first = pending.get(digest);
    pending.delete(digest);
    return Array.from({ length: chunks }, (_, at) => first === undefined ? -1 : first + at);
  });
  return [{
    shards: paths.values().map((path) => read(path)!.subarray(OPENING.length, -CLOSING.length)),
    numbers,
  }];
}

/** Makes a batch of text files, each given with its chunk's number. */
function invert(indexer: Indexer, texts: [string, number][], bytes: number, { read }: SegmentStore): void {
  indexer.invert(bytes, (add) => {
    for (const [path, chunk] of texts) {
      const file = read(path);
      if (!file || !add(file, chunk)) throw new Failure(`Cannot index the archive: "${path}" ${DAMAGED}`);
      release(file);
    }
  });
}

/** Calls `use` whenever the indexer holds the next batch of the segment's terms. */
function eachBatch(indexer: Indexer, plan: SegmentPlan, store: SegmentStore, use: () => void): void {
  let total = 0;
  const pending = new Map(plan.members.map(({ digest, chunks }) => [digest, (total += chunks) - chunks]));
  const runs = plan.sources.flatMap((source) => takeOver(source, pending, store));
  const texts = plan.members.filter(({ digest }) => pending.has(digest)).flatMap(({ id, digest, chunks }) =>
    Array.from(
      { length: chunks },
      (_, at): [string, number] => [chunkPath(id, at), pending.get(digest)! + at],
    )
  );
  const bytes = plan.bytes * texts.length / total;
  if (runs.length === 0 && bytes <= AT_ONCE_BYTES) {
    invert(indexer, texts, bytes, store);
    return use();
  }
  const parts = Math.ceil(bytes / RUN_BYTES);
  const numbers = Array.from({ length: total }, (_, chunk) => chunk);
  for (let left = parts; left > 0; left--) {
    invert(indexer, texts.splice(0, Math.ceil(texts.length / left)), bytes / parts, store);
    const spilt: (() => Uint8Array)[] = [];
    indexer.writeRun((lines) => spilt.push(store.spill(lines)));
    runs.push({ shards: spilt.values().map((fetch) => fetch()), numbers });
  }
  indexer.merge(runs, use);
}

function shardScript(lines: Uint8Array): Uint8Array {
  const script = new Uint8Array(OPENING.length + lines.length + CLOSING.length);
  script.set(OPENING);
  script.set(lines, OPENING.length);
  script.set(CLOSING, OPENING.length + lines.length);
  return script;
}

/** Builds a segment from older segments where it can, and from its members' text files where it must. */
export function buildSegment(plan: SegmentPlan, store: SegmentStore): Segment {
  // One that failed half way is not used again.
  const indexer = spare?.deref() ?? new Indexer();
  spare = undefined;
  let shards = 0;
  const take = (lines: Uint8Array): void => {
    const content = shardScript(lines);
    store.write({ path: shardPath(plan.id, shards++), content });
    release(content);
  };
  indexer.startSegment(plan.members.reduce((sum, { chunks }) => sum + chunks, 0));
  eachBatch(indexer, plan, store, () => indexer.writeShards(take));
  const { keys, words } = indexer.endSegment(take);
  store.write({ path: wordsPath(plan.id), content: toScript(words) });
  spare = new WeakRef(indexer);
  return { id: plan.id, keys, members: plan.members.map(({ digest, chunks }) => [digest, chunks]) };
}
