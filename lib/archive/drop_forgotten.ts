import { join, posix } from "node:path";
import { listFolder, readIfPresent } from "../disk.ts";
import { MANIFEST } from "../state_paths.ts";
import type { Run } from "./item_updater.ts";
import { type ItemRecord, keyOf, STALE } from "./manifest.ts";
import { nameKey } from "./name_variants.ts";
import { copiesOfStateFile, forgottenId } from "./open_archive.ts";
import { sourcePath } from "./paths.ts";
import { clearSetAside } from "./set_aside.ts";

/** What still lies beside an item's page under its name, such as a sync tool's conflict copy. */
function leftovers(root: string, { stem, files }: ItemRecord): string[] {
  const folder = posix.dirname(stem);
  return (readIfPresent(join(root, folder), listFolder) ?? []).map(({ name }) => `${folder}/${name}`)
    .filter((path) => nameKey(path).startsWith(nameKey(stem)) && !(path in files));
}

/** The source goes last, as it is what a later run would find if this one is killed. */
function drop(record: ItemRecord, { context: { root, writer, force }, categories, report }: Run): void {
  const { stem, files } = record;
  writer.journal.append([stem, {}]);
  writer.restoreNames([sourcePath(stem), ...Object.keys(files)]);

  if (force) Object.keys(files).forEach((path) => writer.remove(path));
  else writer.sweep(files, { stem }).forEach((message) => report.fail(message));
  for (const path of leftovers(root, record)) {
    report.warn(
      `Left "${join(root, path)}" in place: declaude did not write it. It may hold the forgotten chat.`,
    );
  }

  clearSetAside(root, record);
  categories.forget(record);
  // A sync tool's copy of the manifest has the title, and is of no use.
  for (const path of copiesOfStateFile(root, MANIFEST)) if (path !== MANIFEST) writer.remove(path);
  writer.remove(sourcePath(stem));
}

/** Deletes every trace of the items that were forgotten, and gives the records that they had. */
export function dropForgotten(records: Map<string, ItemRecord>, run: Run): ItemRecord[] {
  const { forgotten, manifest } = run.archive;
  const dropped = forgotten.size
    ? [...records.values()].filter(({ uuid }) => forgotten.has(forgottenId(uuid)))
    : [];
  for (const record of dropped) {
    drop(record, run);
    records.delete(keyOf(record));
    manifest.buildId = STALE;
  }
  return dropped;
}
