import { digest } from "../hash.ts";
import { type Entry, newestFirst, shortIdOf, startOf } from "../model/entry.ts";
import type { SearchRecord } from "./text_files.ts";

/** An item whose text files are written. */
export interface Indexed {
  entry: Entry;
  search: SearchRecord;
}

/** A part of the index that covers a run of items. It owns the files under `search/<id>/`. */
export interface Segment {
  /** A hash of its members' text. */
  id: string;
  /** Where each shard's terms start. */
  keys: string[];
  /** Its items, oldest first. */
  members: [digest: string, chunks: number][];
}

/** All that it takes to build a segment. */
export interface SegmentPlan {
  id: string;
  members: { id: string; digest: string; chunks: number }[];
  /** The size of its members' text files. */
  bytes: number;
  /** Built segments that hold postings of some of its members. */
  sources: Segment[];
}

const MB = 2 ** 20;

const bytesOf = (items: Indexed[]): number => items.reduce((sum, { search }) => sum + search.bytes, 0);

/** Small segments keep threads busy and updates cheap; few keep a search quick; a bound keeps memory flat. */
function segmentBytes(total: number): number {
  return Math.min(Math.max(2 ** Math.ceil(Math.log2(total / 6)), 4 * MB), 128 * MB);
}

/** Halves a run at the roundest moment in it. That moment stays put when items come, go or grow. */
function halved(items: Indexed[], limit: number): Indexed[][] {
  if (items.length < 2 || bytesOf(items) <= limit) return [items];
  const times = items.map(({ entry }) => Math.max(startOf(entry) ?? 0, 0));
  let cut = items.length >> 1;
  for (let unit = 2 ** 53; unit >= 1; unit /= 2) {
    const moment = Math.floor(times.at(-1)! / unit) * unit;
    if (moment <= times[0]!) continue;
    cut = times.findIndex((time) => time >= moment);
    break;
  }
  return [...halved(items.slice(0, cut), limit), ...halved(items.slice(cut), limit)];
}

export function oldestFirst(items: Indexed[]): Indexed[] {
  return items.toSorted((a, b) => newestFirst(b.entry, a.entry));
}

/** Divides the items into segments. The division depends on the items alone; `built` only saves work. */
export function planSegments(items: Indexed[], built: Segment[]): SegmentPlan[] {
  if (items.length === 0) return [];
  const limit = segmentBytes(bytesOf(items));
  const runs: Indexed[][] = [];
  for (const run of halved(oldestFirst(items), limit)) {
    const last = runs.at(-1);
    if (last && bytesOf(last) + bytesOf(run) <= limit) runs[runs.length - 1] = last.concat(run);
    else runs.push(run);
  }
  const holders = new Map(built.flatMap((segment) => segment.members.map(([held]) => [held, segment])));
  // The largest come first, so that threads finish together.
  return runs.sort((a, b) => bytesOf(b) - bytesOf(a)).map((run) => ({
    id: digest(run.map(({ search }) => search.digest).join("")),
    members: run.map(({ entry, search: { digest, chunks } }) => ({
      id: shortIdOf(entry.stem),
      digest,
      chunks,
    })),
    bytes: bytesOf(run),
    sources: [...new Set(run.flatMap(({ search }) => holders.get(search.digest) ?? []))],
  }));
}
