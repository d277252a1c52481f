import { join } from "node:path";
import { digest } from "../base/digest.ts";
import { readTextIfPresent } from "../base/disk.ts";
import { Failure } from "../base/failure.ts";
import { asObject, tryParse } from "../base/json.ts";
import { MANIFEST } from "../base/state_paths.ts";
import type { Entry } from "../model/entry.ts";
import type { Item } from "../model/types.ts";
import type { Segment } from "../search/segments.ts";
import type { SearchRecord } from "../search/text_files.ts";
import type { Owned } from "./journal.ts";

export const FORMAT_VERSION = 1;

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

/** The archive's manifest; undefined when it is absent or damaged. */
export function readManifest(root: string): Manifest | undefined {
  const { version, checksum, ...manifest } = asObject(
    tryParse(readTextIfPresent(join(root, MANIFEST)) ?? ""),
  );
  refuseNewer(root, version);
  return checksum === digest(JSON.stringify(manifest)) ? manifest as unknown as Manifest : undefined;
}

export function manifestText(manifest: Manifest): string {
  const body = JSON.stringify(manifest);
  return `{"version":${FORMAT_VERSION},"checksum":"${digest(body)}",${body.slice(1)}\n`;
}
