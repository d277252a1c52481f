import type { OutputFile } from "../disk.ts";
import { hasBits } from "./filters.ts";
import { type Catalog, CATALOG_PATH, FORMAT, toScript } from "./index_files.ts";
import { shortIdOf } from "../model/entry.ts";
import { type Indexed, oldestFirst, type Segment } from "./segment_plan.ts";

/** The files that all segments share. An item that no segment holds cannot be found, and is left out. */
export function catalogFiles(items: Indexed[], segments: Segment[]): OutputFile[] {
  const holders = new Map(segments.flatMap((segment) => segment.members.map(([held]) => [held, segment])));
  const held = oldestFirst(items).filter(({ search }) => holders.has(search.digest));
  const days: Catalog["days"] = [];
  const profiles = new Map<string, number>();
  const profile = held.map(({ entry }) => {
    const run = days.at(-1);
    if (run?.[0] === entry.day) run[1]++;
    else days.push([entry.day, 1]);
    const key = JSON.stringify({ kind: entry.kind, categories: entry.categories, has: hasBits(entry) });
    if (!profiles.has(key)) profiles.set(key, profiles.size);
    return profiles.get(key)!;
  });
  const catalog: Catalog = {
    format: FORMAT,
    segments: [...new Set(held.map(({ search }) => holders.get(search.digest)!))].map((
      { id, keys, members },
    ) => ({ id, keys, chunks: members.reduce((sum, [, chunks]) => sum + chunks, 0) })),
    ids: held.map(({ entry }) => shortIdOf(entry.stem)).join(" "),
    chunks: held.map(({ search }) => search.chunks),
    days,
    profile,
    profiles: [...profiles.keys()].map((key) => JSON.parse(key)),
  };
  return [{ path: CATALOG_PATH, content: toScript(catalog) }];
}
