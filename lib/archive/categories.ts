import { existsSync } from "node:fs";
import { join } from "node:path";
import { listFolder, readIfPresent } from "../disk.ts";
import type { Report } from "../errors.ts";
import { asArray, asObject, asText, isObject, tryParse } from "../json.ts";
import { shortIdOf } from "../model/entry.ts";
import { CACHE } from "../state_paths.ts";
import {
  type Cache,
  type CacheFile,
  cacheFileOf,
  categoryEntries,
  isMadeBy,
  saveCache,
} from "../taxonomy/cache.ts";
import { overrideFor } from "../taxonomy/overrides.ts";
import { PICKS_FILE } from "../taxonomy/picks.ts";
import type { Rules } from "../taxonomy/rules.ts";
import { sameStrings } from "../text/strings.ts";
import { HandSetStore, type HandSetTable } from "./hand_set.ts";
import type { JobContext } from "./job_context.ts";
import type { ItemRecord, Manifest, RulesIdentity } from "./manifest.ts";
import { dropLinesNaming, setAside } from "./set_aside.ts";
import { loadNamedRules, storedRules } from "./settings.ts";

/** A run's cache, with the categories that were set by hand laid over it. */
export interface Categories {
  cache: Cache;
  isHandSet(uuid: string): boolean;
  forget(record: ItemRecord): void;
  save(): void;
}

export function identityOf({ fingerprint, categories, fallback }: Rules): RulesIdentity {
  return { fingerprint, choices: [...categories.map(({ name }) => name), fallback] };
}

/** The lenient reader is slow to load, and only needed for a file that someone edited. */
async function readJson(path: string): Promise<unknown> {
  const text = readIfPresent(path, Deno.readTextFileSync) ?? "";
  const json = text.includes("\ufffd") ? undefined : tryParse(text);
  return json ?? (await import("../taxonomy/load_cache.ts")).readEditedJson(path);
}

/** The rules of the last run. Release 0.1 left only their name in the settings, and a fingerprint in the cache. */
async function lastRules(
  root: string,
  manifest: Manifest,
  file?: CacheFile,
): Promise<RulesIdentity | undefined> {
  if (manifest.rules || !manifest.items.some(({ rendered }) => rendered)) return manifest.rules;
  const rules = await loadNamedRules(storedRules(root)).catch(() => undefined);
  return rules && { ...identityOf(rules), fingerprint: file?.fingerprint ?? "" };
}

/** Notes in `table` how the cache was edited since the last run wrote it. */
function noteEdits(records: ItemRecord[], edited: Cache | undefined, table: HandSetTable): void {
  for (const { kind, uuid, rendered, versions } of records) {
    if (kind !== "chat" || !rendered) continue;

    const shown = rendered.entry.categories;
    // A killed run may have written the entry of a chat that it was working on.
    const wanted = edited && versions.length > 0 ? edited.get(uuid) ?? rendered.ruled : shown;
    const isEdit = !sameStrings(wanted, shown);
    if (sameStrings(wanted, rendered.ruled)) {
      if (isEdit) table.categories.delete(uuid);
    } else if (isEdit || !table.categories.has(uuid)) table.categories.set(uuid, wanted);
  }
}

function picksFiles(root: string): string[] {
  return listFolder(root).filter(({ name }) => PICKS_FILE.test(name)).map(({ name }) => join(root, name));
}

/** Takes up each choice that was saved from a page, once, so that a later edit of the cache stands. */
async function notePicks(
  root: string,
  store: HandSetStore,
  records: ItemRecord[],
  report: Report,
): Promise<void> {
  for (const path of picksFiles(root)) {
    const { choices, overrides } = asObject(await readJson(path));
    if (!Array.isArray(choices) || !isObject(overrides)) {
      report.fail(
        `Cannot read "${path}": it is damaged. Delete it, and save your topics from the page again.`,
      );
      continue;
    }

    const table = store.tableFor(asArray(choices).map(asText));
    const uuids = new Map(records.map(({ stem, uuid }) => [shortIdOf(stem), uuid]));
    for (const [id, pick] of Object.entries(overrides)) {
      const [, categories] = categoryEntries({ [id]: asObject(pick).categories })[0] ?? [];
      const [uuid, time] = [uuids.get(id), Number(asObject(pick).at) || 0];
      if (!categories) report.warn(`"${path}" gives no topic for "${id}".`);
      else if (!uuid) {
        report.warn(`"${path}" names the chat "${id}", which the archive did not hold before this run.`);
      } else if (time > (table.pickedAt.get(uuid) ?? -1)) {
        table.categories.set(uuid, categories);
        table.pickedAt.set(uuid, time);
      }
    }
  }
}

export interface CategoryOptions {
  manifest: Manifest;
  /** False to categorise every chat afresh. */
  useCache: boolean;
  report: Report;
}

export async function openCategories(context: JobContext, options: CategoryOptions): Promise<Categories> {
  const { root, rules, writer } = context;
  const { manifest, useCache, report } = options;
  const path = join(root, CACHE);
  const file = existsSync(path) ? cacheFileOf(await readJson(path), path) : undefined;
  const store = new HandSetStore(writer, report);

  const last = await lastRules(root, manifest, file);
  const isLastRuns = last && file && (file.fingerprint ?? last.fingerprint) === last.fingerprint;
  if (last) {
    noteEdits(
      manifest.items,
      isLastRuns && !file.damaged ? file.entries : undefined,
      store.tableFor(last.choices),
    );
  }

  const table = store.tableFor(identityOf(rules).choices);
  const fits = file !== undefined && isMadeBy(file, rules);
  const recorded = new Set(
    manifest.items.flatMap(({ uuid, rendered }) => rendered && isLastRuns ? [uuid] : []),
  );
  const reason = file?.damaged
    ? "is damaged"
    : file && !useCache && table.categories.size > 0
    ? "had categories that were set by hand"
    : file && !fits && file.entries.keys().some((uuid) => !recorded.has(uuid))
    ? "was made by other rules"
    : "";
  if (reason) {
    report.warn(`"${path}" ${reason}, and is being rebuilt. It is now in "${setAside(root, CACHE)}".`);
  }

  if (!useCache) { for (const choices of [table.categories, table.pickedAt]) choices.clear(); }
  // An override that comes with new rules is the later word.
  for (const uuid of last?.fingerprint === rules.fingerprint ? [] : table.categories.keys()) {
    if (overrideFor(rules, uuid)) table.categories.delete(uuid);
  }
  await notePicks(root, store, manifest.items, report);
  store.save();

  const cache = new Map([...fits && useCache ? file.entries : [], ...table.categories]);
  return {
    cache,
    isHandSet: (uuid) => table.categories.has(uuid),
    forget({ uuid, stem }): void {
      cache.delete(uuid);
      store.forget(uuid);
      store.save();
      for (const path of picksFiles(root)) dropLinesNaming(path, [shortIdOf(stem)]);
    },
    save: () => saveCache(path, rules, cache, writer.temporary),
  };
}
