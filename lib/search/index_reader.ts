import { Failure } from "../errors.ts";
import type { Item } from "../model/types.ts";
import type { Facts } from "./filters.ts";
import {
  type Catalog,
  CATALOG_PATH,
  type Chunk,
  chunkPath,
  DAMAGED,
  FORMAT,
  isChunk,
  shardPath,
  wordsPath,
} from "./index_files.ts";

/** Gives the value in one of the index's files, or undefined when that cannot be read. */
export type Load = (path: string) => Promise<unknown>;

/** An item as the catalog knows it. */
export interface Listed extends Facts {
  id: string;
  kind: Item["kind"];
  /** Its chunks are `first` up to `end`, counted through the whole archive. */
  first: number;
  end: number;
}

/** The index of one archive. It loads files as they are needed. */
export interface IndexReader {
  /** Oldest first. */
  items: Listed[];
  categories: string[];
  chunkCount: number;
  /** From each segment, the shard that holds a term and all that begin with it, and its first chunk. */
  shards(term: string): Promise<{ shard: string; first: number }[]>;
  chunk(item: Listed, number: number): Promise<Chunk>;
  /** Lists of widespread words, from a few segments. */
  commonWords(): Promise<string[]>;
}

const KEPT_FILES = 500;
const WORD_LISTS = 3;

const isText = (value: unknown): value is string => typeof value === "string";

function isCatalog(value: unknown): value is Catalog {
  const { format, ids, segments, chunks, days, profile, profiles } = (value ?? {}) as Catalog;
  return format === FORMAT && isText(ids) && [segments, chunks, days, profile, profiles].every(Array.isArray);
}

function listedItems({ ids, chunks, days, profile, profiles }: Catalog): Listed[] {
  const items: Listed[] = [];
  const shortIds = ids.split(" ");
  let end = 0;
  for (const [day, count] of days) {
    for (let at = items.length, last = at + count; at < last; at++) {
      const { kind, categories, has } = profiles[profile[at]!]!;
      items.push({ id: shortIds[at]!, kind, categories, has, day, first: end, end: end += chunks[at]! });
    }
  }
  return items;
}

export async function openIndex(load: Load): Promise<IndexReader> {
  const kept = new Map<string, Promise<unknown>>();
  async function file<T>(path: string, isSound: (value: unknown) => value is T): Promise<T> {
    const loading = kept.get(path) ?? load(path);
    kept.set(path, loading);
    if (kept.size > KEPT_FILES) kept.delete(kept.keys().next().value!);
    const value = await loading;
    if (isSound(value)) return value;
    kept.delete(path);
    throw new Failure(
      `Cannot search: "${path}" ${DAMAGED}`,
    );
  }
  const catalog = await file(CATALOG_PATH, isCatalog);
  let chunkCount = 0;
  const segments = catalog.segments.map((segment) => ({
    ...segment,
    first: (chunkCount += segment.chunks) - segment.chunks,
  }));
  return {
    items: listedItems(catalog),
    categories: [...new Set(catalog.profiles.flatMap(({ categories }) => categories))],
    chunkCount,
    shards: (term) =>
      Promise.all(segments.map(async ({ id, keys, first }) => ({
        shard: await file(shardPath(id, keys.findLastIndex((key) => key <= term)), isText),
        first,
      }))),
    chunk: (item, number) => file(chunkPath(item.id, number - item.first), isChunk),
    commonWords: () =>
      Promise.all(
        segments.toSorted((a, b) => b.chunks - a.chunks).slice(0, WORD_LISTS)
          .map(({ id }) => file(wordsPath(id), isText)),
      ),
  };
}
