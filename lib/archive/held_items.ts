import { join } from "node:path";
import { causeOf, Failure } from "../errors.ts";
import type { Item } from "../model/types.ts";
import { type ItemRecord, readManifest } from "./manifest.ts";
import { requireArchive } from "./open_archive.ts";
import { sourcePath } from "./paths.ts";
import { combine, storedVersions, versionOf } from "./versions.ts";

/** An archive's records, for a command that only reads. */
export function heldRecords(root: string): ItemRecord[] {
  requireArchive(root);
  const manifest = readManifest(root);
  if (!manifest) {
    throw new Failure(`Cannot read "${root}": its manifest is damaged. Mend it with: declaude -o "${root}"`);
  }
  return manifest.items;
}

export async function heldItem(root: string, record: ItemRecord): Promise<Item> {
  const path = join(root, sourcePath(record.stem));
  try {
    return combine((await storedVersions(path)).map((bytes) => versionOf(record, bytes))).item;
  } catch (error) {
    throw new Failure(`Cannot read "${path}": ${causeOf(error)}.`);
  }
}
