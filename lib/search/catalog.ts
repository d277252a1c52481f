import type { OutputFile } from "../disk.ts";
import { shortIdOf } from "../model/entry.ts";
import { hasBits } from "./filters.ts";
import { type Catalog, CATALOG_PATH, FORMAT, type Profile, toScript } from "./index_files.ts";
import { type Indexed, oldestFirst, type Segment } from "./segment_plan.ts";

/** Numbers the chunks through the segments, and finds where each item's chunks start. */
function chunkColumns(items: Indexed[], segments: Segment[]): Pick<Catalog, "segments" | "jumps"> {
  const starts = new Map<string, number>();
  let total = 0;
  const listed = segments.map(({ id, keys, members }) => {
    const first = total;
    for (const [digest, chunks] of members) {
      starts.set(digest, total);
      total += chunks;
    }
    return { id, keys, chunks: total - first };
  });

  const jumps: Catalog["jumps"] = [];
  let expected = 0;
  items.forEach(({ search: { digest, chunks } }, at) => {
    const start = starts.get(digest)!;
    if (start !== expected) jumps.push([at, start]);
    expected = start + chunks;
  });
  return { segments: listed, jumps };
}

function dayRuns(items: Indexed[]): Catalog["days"] {
  const days: Catalog["days"] = [];
  for (const { entry: { day } } of items) {
    const run = days.at(-1);
    if (run?.[0] === day) run[1]++;
    else days.push([day, 1]);
  }
  return days;
}

function profileColumns(items: Indexed[]): Pick<Catalog, "profile" | "profiles"> {
  const positions = new Map<string, number>();
  const profile = items.map(({ entry, search: { languages } }) => {
    const { kind, categories, accounts } = entry;
    const key = JSON.stringify(
      { kind, categories, has: hasBits(entry), languages, accounts } satisfies Profile,
    );
    return positions.getOrInsert(key, positions.size);
  });
  return { profile, profiles: [...positions.keys()].map((key) => JSON.parse(key)) };
}

/** The files that all segments share. An item that no segment holds cannot be found, and is left out. */
export function catalogFiles(indexed: Indexed[], segments: Segment[]): OutputFile[] {
  const holders = new Map(
    segments.flatMap((segment) => segment.members.map(([digest]) => [digest, segment])),
  );
  const items = oldestFirst(indexed).filter(({ search }) => holders.has(search.digest));
  const inOrder = new Set(items.map(({ search }) => holders.get(search.digest)!));

  const catalog: Catalog = {
    format: FORMAT,
    ...chunkColumns(items, [...inOrder]),
    ids: items.map(({ entry }) => shortIdOf(entry.stem)).join(" "),
    chunks: items.map(({ search }) => search.chunks),
    toolChunks: items.map(({ search }) => search.toolChunks ?? 0),
    days: dayRuns(items),
    ...profileColumns(items),
  };
  return [{ path: CATALOG_PATH, content: toScript(catalog) }];
}
