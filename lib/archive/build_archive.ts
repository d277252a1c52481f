import { existsSync } from "node:fs";
import { join } from "node:path";
import { type OutputFile, readTextIfPresent } from "../disk.ts";
import { Failure, type Report } from "../errors.ts";
import { CACHE, JOURNAL, MANIFEST, STATE } from "../state_paths.ts";
import { readSources } from "../input/read_sources.ts";
import type { Source } from "../input/source.ts";
import { loadCache, saveCache } from "../taxonomy/cache.ts";
import { ItemUpdater, type Run } from "./item_updater.ts";
import { emptyManifest, manifestBytes } from "./manifest.ts";
import { openArchive, requireArchive } from "./open_archive.ts";
import { FOREIGN, refusal } from "./owned_files.ts";
import { Pool } from "./pool.ts";
import { type ArchiveOptions, resolveSettings } from "./settings.ts";
import { type Summary, Tally } from "./tally.ts";
import { openWorkshop, type Workshop } from "./workshop.ts";
import { entriesOf, writeSite } from "./write_site.ts";

const UNFINISHED = `<!doctype html>
<html lang="en"><meta charset="utf-8"><title>Unfinished archive</title>
<p>This archive is not finished yet. If declaude has stopped, run it again: it goes on where it stopped.</p>
</html>
`;

function refuseForeignFolder({ root, force, formats }: Workshop): void {
  if (force || existsSync(join(root, STATE))) return;
  const taken = formats.map(({ extension }) => join(root, `index.${extension}`)).find((path) =>
    existsSync(path)
  );
  if (taken) throw new Failure(refusal(taken, FOREIGN, "Choose another folder with -o"));
}

/** Leaves a new archive able to open, and any archive able to go on with the same settings, if the run is killed. */
function prepare({ archive, shop: { keeper, formats } }: Run, settings: OutputFile[]): void {
  if (archive.state === "new") keeper.replace(MANIFEST, manifestBytes(emptyManifest()));
  if (formats.some(({ extension }) => extension === "html") && !existsSync(keeper.at("index.html"))) {
    Object.assign(
      archive.manifest.shared,
      keeper.write("", [{ path: "index.html", content: UNFINISHED }], {}).files,
    );
    archive.manifest.madeWith = "";
  }
  for (const { path, content } of settings) {
    if (readTextIfPresent(keeper.at(path)) !== content) keeper.replace(path, content);
  }
}

/** As `buildArchive`. `first` runs once the archive is locked and before anything in it changes. */
export async function updateArchive(
  options: ArchiveOptions,
  outer: Partial<Report>,
  first?: (run: Run) => void,
): Promise<Summary> {
  const { inputs = [], output } = options;
  const failures: string[] = [];
  const tally = new Tally();
  const report: Report = {
    progress: outer.progress,
    warn: outer.warn ?? console.warn,
    fail(message, isConversation): void {
      failures.push(message);
      if (isConversation) tally.unreadable++;
      outer.fail?.(message);
    },
  };
  if (inputs.length === 0) requireArchive(output);
  const { setup, files: settings } = await resolveSettings(options, report.warn);
  const shop = openWorkshop(setup);
  const index = join(
    output,
    `index.${(shop.formats.find(({ extension }) => extension === "html") ?? shop.formats[0])?.extension}`,
  );
  refuseForeignFolder(shop);

  // The archive is opened only once there is something to put in it, so that a wrong input leaves nothing behind.
  await using sources: AsyncGenerator<Source> | undefined = inputs.length
    ? readSources(inputs, report)
    : undefined;
  let next = await sources?.next();
  if (next?.done) return { ...tally.sumUp([], ""), index, failures };

  using archive = await openArchive(output, report);
  const cache = loadCache(join(output, CACHE), setup.rules, report.warn);
  if (options.cache === false) cache.clear();
  const threads = setup.formats.every((format) => typeof format === "string") ? options.jobs ?? 1 : 1;
  await using pool = new Pool(setup, shop, threads);
  const run: Run = { archive, shop, pool, cache, report };
  first?.(run);
  prepare(run, settings);

  const updater = new ItemUpdater(run, tally);
  // Files can be recognised as ours only before the inputs change what they should hold.
  if (archive.state === "lost") await updater.refreshRest();
  updater.dropForgotten();
  for (; next && !next.done; next = await sources!.next()) await updater.take(next.value);
  await updater.refreshRest();
  saveCache(join(output, CACHE), setup.rules, cache, shop.keeper.draft);
  const records = [...updater.records.values()];
  await writeSite(run, records);
  shop.keeper.journal.close();
  shop.keeper.remove(JOURNAL);
  return { ...tally.sumUp(entriesOf(records), setup.rules.fallback), index, failures };
}

/**
 * Makes an archive, or merges exports into one. What cannot be read or written is listed in the summary's
 * `failures`, and the rest is still done; a `Failure` is thrown when the work cannot start or go on.
 *
 * @example
 * ```ts
 * import { buildArchive } from "@declaude/cli/lib";
 *
 * const output = await Deno.makeTempDir();
 * const summary = await buildArchive({ inputs: ["testdata/sample-export"], output, rules: "everyday" });
 * console.log(`${summary.chats.new} new chats. Open ${summary.index}`);
 * await Deno.remove(output, { recursive: true });
 * ```
 */
export function buildArchive(options: ArchiveOptions, report: Partial<Report> = {}): Promise<Summary> {
  return updateArchive(options, report);
}
