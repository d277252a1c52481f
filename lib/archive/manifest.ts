import { crc32 } from "node:zlib";
import { readIfPresent } from "../disk.ts";
import { Failure } from "../errors.ts";
import { asObject, asObjects, type JsonObject, lookUp, tryParse } from "../json.ts";
import type { Entry } from "../model/entry.ts";
import type { ItemLink, Reference } from "../model/links.ts";
import type { Item } from "../model/types.ts";
import type { Segment } from "../search/segment_plan.ts";
import type { SearchRecord } from "../search/text_files.ts";
import { MANIFEST } from "../state_paths.ts";
import { fromBytes, toBytes } from "../text/strings.ts";
import type { Checksums } from "./journal.ts";
import { findVariant } from "./name_variants.ts";

export const FORMAT_VERSION = 1;
const ITEMS_PER_PIECE = 20;

/** Stands for the build id of files that must be made again. */
export const STALE = "";

/** What the archive knows of one item. Everything but the stem can be made again from its source. */
export interface ItemRecord {
  kind: Item["kind"];
  uuid: string;
  stem: string;
  /** The `stampOf` each version in its source file. Empty when a run was stopped, or the record was lost. */
  versions: string[];
  sourceSize: number;
  /** The build id of the run that made its files, or `STALE`. */
  buildId: string;
  files: Checksums;
  /** Those of its files that an earlier release extracted under other names. People may have linked to them. */
  legacyFiles?: string[];
  /** Absent until its files have been made. */
  rendered?: {
    entry: Entry;
    search: SearchRecord;
    /** What the rules said, which tells a cached category from one changed by hand. */
    ruled: string[];
    /** A chat's `subjectWords`, by which related chats are found. */
    subject?: string;
    /** The artifacts and projects that it names. */
    references?: Reference[];
    /** The links to other items that its page has. */
    links?: ItemLink[];
  };
}

export interface SegmentRecord {
  segment: Segment;
  files: Checksums;
}

/** What tells one rule table from another. */
export interface RulesIdentity {
  fingerprint: string;
  /** The names of its categories. */
  choices: string[];
}

export interface Manifest {
  items: ItemRecord[];
  segments: SegmentRecord[];
  /** The files that belong to no item or segment. */
  shared: Checksums;
  /** As `ItemRecord.buildId`, for the shared files and segments. */
  buildId: string;
  /** The rules that the items were categorised by. Release 0.1 did not record them. */
  rules?: RulesIdentity;
}

/** The keys that format 1 spells otherwise, by their names here. */
const KEYS_ON_DISK = { buildId: "madeWith", rendered: "made" };
const KEYS_IN_CODE = Object.fromEntries(
  Object.entries(KEYS_ON_DISK).map(([inCode, onDisk]) => [onDisk, inCode]),
);

function withKeys(value: object, keys: Record<string, string>): JsonObject {
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [lookUp(keys, key) ?? key, field]));
}

export function emptyManifest(): Manifest {
  return { items: [], segments: [], shared: {}, buildId: STALE };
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

/** The extracted files of an item from release 0.1. A published document's comments name people, and go. */
function extractedFiles({ kind, stem, files }: ItemRecord): string[] {
  return Object.keys(files).filter((path) =>
    path.startsWith(`${stem}_files/`) && !(kind === "frame" && /\/comments(-\d+)?\.json$/.test(path))
  );
}

/** The archive's manifest; undefined when it is absent or damaged. */
export function readManifest(root: string): Manifest | undefined {
  const bytes = readIfPresent(findVariant(root, MANIFEST), Deno.readFileSync) ?? new Uint8Array();
  const json = asObject(tryParse(fromBytes(bytes)));
  refuseNewer(root, json.version);

  const end = bytes.length - ending(0).length;
  if (fromBytes(bytes.subarray(end)) !== ending(crc32(bytes.subarray(0, end)))) return undefined;

  const items = asObjects(json.items).map((record) => withKeys(record, KEYS_IN_CODE));
  const manifest = { ...withKeys(json, KEYS_IN_CODE), items } as unknown as Manifest;
  for (const record of manifest.rules ? [] : manifest.items) record.legacyFiles = extractedFiles(record);
  return manifest;
}

function* piecesOf({ items, ...rest }: Manifest): Generator<string> {
  yield `{"version":${FORMAT_VERSION},"items":[`;
  for (let at = 0; at < items.length; at += ITEMS_PER_PIECE) {
    const records = items.slice(at, at + ITEMS_PER_PIECE).map((record) => withKeys(record, KEYS_ON_DISK));
    yield (at ? "," : "") + JSON.stringify(records).slice(1, -1);
  }
  yield `],${JSON.stringify(withKeys(rest, KEYS_ON_DISK)).slice(1, -1)},`;
}

/** A manifest's JSON in pieces, as a large archive's would take hundreds of megabytes to make whole. */
export function* manifestBytes(manifest: Manifest): Generator<Uint8Array> {
  let checksum = 0;
  for (const bytes of piecesOf(manifest).map(toBytes)) {
    checksum = crc32(bytes, checksum);
    yield bytes;
  }
  yield toBytes(ending(checksum));
}
