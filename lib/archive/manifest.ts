import { join } from "node:path";
import { crc32 } from "node:zlib";
import { readIfPresent } from "../disk.ts";
import { Failure } from "../errors.ts";
import { asObject, tryParse } from "../json.ts";
import { MANIFEST } from "../state_paths.ts";
import { fromBytes, toBytes } from "../text/strings.ts";
import type { Entry } from "../model/entry.ts";
import type { Item } from "../model/types.ts";
import type { Segment } from "../search/segment_plan.ts";
import type { SearchRecord } from "../search/text_files.ts";
import type { Owned } from "./journal.ts";

export const FORMAT_VERSION = 1;
const BATCH = 20;

/** What the archive knows of one item. Everything but the stem can be made again from its source. */
export interface ItemRecord {
  kind: Item["kind"];
  uuid: string;
  stem: string;
  /** The `stampOf` each version in its source file. */
  versions: string[];
  sourceSize: number;
  /** A digest of the release and options that its files were made with; empty when they must be made again. */
  madeWith: string;
  files: Owned;
  /** Absent until its files have been made. */
  made?: {
    entry: Entry;
    search: SearchRecord;
    /** What the rules said, which tells a cached category from one changed by hand. */
    ruled: string[];
  };
}

export interface SegmentRecord {
  segment: Segment;
  files: Owned;
}

export interface Manifest {
  items: ItemRecord[];
  segments: SegmentRecord[];
  /** The files that belong to no item or segment. */
  shared: Owned;
  /** As `ItemRecord.madeWith`, for the shared files and segments. */
  madeWith: string;
}

export function emptyManifest(): Manifest {
  return { items: [], segments: [], shared: {}, madeWith: "" };
}

export function keyOf({ kind, uuid }: Pick<Item, "kind" | "uuid">): string {
  return `${kind}:${uuid}`;
}

export function refuseNewer(root: string, version: unknown): void {
  if (typeof version !== "number" || version <= FORMAT_VERSION) return;
  throw new Failure(
    `Cannot open "${root}": a newer declaude wrote it (format ${version}; this one knows ${FORMAT_VERSION}). ` +
      "Nothing was changed. Upgrade declaude.",
  );
}

/** What follows the bytes that the checksum covers. */
function ending(checksum: number): string {
  return `"checksum":"${checksum.toString(16).padStart(8, "0")}"}\n`;
}

/** The archive's manifest; undefined when it is absent or damaged. */
export function readManifest(root: string): Manifest | undefined {
  const bytes = readIfPresent(join(root, MANIFEST), Deno.readFileSync) ?? new Uint8Array();
  const manifest = asObject(tryParse(fromBytes(bytes)));
  refuseNewer(root, manifest.version);
  const end = bytes.length - ending(0).length;
  const sound = fromBytes(bytes.subarray(end)) === ending(crc32(bytes.subarray(0, end)));
  return sound ? manifest as unknown as Manifest : undefined;
}

function* covered({ items, ...rest }: Manifest): Generator<string> {
  yield `{"version":${FORMAT_VERSION},"items":[`;
  for (let at = 0; at < items.length; at += BATCH) {
    yield (at ? "," : "") + JSON.stringify(items.slice(at, at + BATCH)).slice(1, -1);
  }
  yield `],${JSON.stringify(rest).slice(1, -1)},`;
}

/** A manifest's JSON in pieces, as a large archive's would take hundreds of megabytes to make whole. */
export function* manifestBytes(manifest: Manifest): Generator<Uint8Array> {
  let checksum = 0;
  for (const bytes of covered(manifest).map(toBytes)) {
    checksum = crc32(bytes, checksum);
    yield bytes;
  }
  yield toBytes(ending(checksum));
}
