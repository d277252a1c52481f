import { join } from "node:path";
import { filesUnder } from "../disk.ts";
import { causeOf, Failure, type Report } from "../errors.ts";
import { SOURCES } from "../state_paths.ts";
import { identify } from "../input/identify.ts";
import type { Owned } from "./journal.ts";
import { keyOf, type Manifest } from "./manifest.ts";
import { checksumAt, FileKeeper, WRITTEN_IN_PLACE } from "./owned_files.ts";
import { sourcePath } from "./paths.ts";
import { storedVersions } from "./versions.ts";

/** Gives a record to each kept source that the manifest does not know. */
export async function adoptSources(root: string, manifest: Manifest, report: Report): Promise<void> {
  const stems = new Set(manifest.items.map(({ stem }) => stem));
  const keys = new Set(manifest.items.map(keyOf));
  for (const name of filesUnder(join(root, SOURCES))) {
    const stem = /^(.+-[0-9a-f]{8,})\.json$/.exec(name.normalize("NFC"))?.[1];
    if (!stem || stems.has(stem) || stem.includes("/._")) continue;
    const path = join(root, sourcePath(stem));
    try {
      const source = identify((await storedVersions(path))[0]!, path);
      if (!("kind" in source)) throw new Failure("it holds no conversation");
      if (keys.has(keyOf(source))) throw new Failure("another source has the same id");
      keys.add(keyOf(source));
      manifest.items.push({
        kind: source.kind,
        uuid: source.uuid,
        stem,
        versions: [],
        sourceSize: 0,
        madeWith: "",
        files: {},
      });
    } catch (error) {
      report.warn(`Left out the kept source "${path}": ${causeOf(error)}.`);
    }
  }
}

/** Takes over the files that a killed run wrote, and marks what it was working on as unfinished. */
export function replayJournal(root: string, manifest: Manifest): void {
  const keeper = new FileKeeper(root, false);
  const byStem = new Map(manifest.items.map((record) => [record.stem, record]));
  for (const [stem, files] of keeper.journal.claims()) {
    const record = byStem.get(stem);
    if (record) record.madeWith = "";
    manifest.madeWith = "";
    for (const [path, checksum] of Object.entries(files ?? {})) {
      if (checksumAt(keeper.at(path)) === checksum) (record?.files ?? manifest.shared)[path] = checksum;
      else if (WRITTEN_IN_PLACE.test(path)) keeper.remove(path);
    }
  }
}

/** Without a manifest, the search index is known by its folder. */
export function searchFilesIn(root: string): Owned {
  const scripts = filesUnder(join(root, "search")).filter((name) => name.endsWith(".js"));
  return Object.fromEntries(scripts.map((name) => [`search/${name}`, 0]));
}
