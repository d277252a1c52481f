import { causeOf, Failure } from "../errors.ts";
import type { OutputFile } from "../disk.ts";
import { CACHE } from "../state_paths.ts";
import { entryOf, filePath } from "../model/entry.ts";
import { isBlank, isConversation } from "../model/item.ts";
import { outlineOf } from "../model/outline.ts";
import type { Item } from "../model/types.ts";
import { searchText } from "../search/text_files.ts";
import { explain } from "../taxonomy/explain.ts";
import type { ItemRecord } from "./manifest.ts";
import { sourcePath, stemOf } from "./paths.ts";
import { combine, sourceBytes, storedVersions, type Version, versionOf } from "./versions.ts";
import type { Workshop } from "./workshop.ts";

/** Bring one item's files up to date: from an export, from its kept source, or from both. */
export interface ItemJob {
  type: "item";
  kind: Item["kind"];
  uuid: string;
  shortId: string;
  /** Its JSON in the export. */
  incoming?: Uint8Array;
  held?: ItemRecord;
  /** Its categories in the cache. */
  cached?: string[];
  /** Whether the record of its files was lost. */
  recovering: boolean;
}

export interface ItemResult {
  outcome: "new" | "updated" | "unchanged" | "blank";
  record?: ItemRecord;
  /** Whether any of its files was written. */
  written: boolean;
  /** Whether its categories came from the rules rather than the cache. */
  categorised: boolean;
  warnings: string[];
  refusals: string[];
}

const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** The versions that the archive holds. An export may stand in for a lost source only if it is no step back. */
async function heldVersions(
  job: ItemJob,
  fresh: Version | undefined,
  shop: Workshop,
  warnings: string[],
): Promise<Version[]> {
  if (!job.held) return [];
  const path = shop.keeper.at(sourcePath(job.held.stem));
  try {
    return (await storedVersions(path)).map((bytes) => versionOf(job, bytes));
  } catch (error) {
    const problem = `its kept source "${path}" cannot be read (${causeOf(error)})`;
    if (!fresh || (fresh.item.updatedAt ?? 0) < (job.held.made?.entry.updatedAt ?? 0)) {
      throw new Failure(
        `${problem}, so its page stays as it is. Convert an export that holds it to mend that`,
      );
    }
    warnings.push(`${problem}, and was taken from the export again.`);
    return [];
  }
}

export async function runItemJob(job: ItemJob, shop: Workshop): Promise<ItemResult> {
  const { held, incoming } = job;
  const { keeper, zone } = shop;
  const warnings: string[] = [];
  const fresh = incoming && versionOf(job, incoming);
  if (fresh && isBlank(fresh.item)) {
    return { outcome: "blank", written: false, categorised: false, warnings, refusals: [] };
  }
  const stored = await heldVersions(job, fresh, shop, warnings);
  const { item, kept } = combine(fresh ? [...stored, fresh] : stored);
  const versions = kept.map(({ stamp }) => stamp);
  const source = sourceBytes(kept);
  const sourceChanged = !same(versions, stored.map(({ stamp }) => stamp));

  const verdict = isConversation(item) && item.kind === "chat" ? explain(item, shop.rules) : undefined;
  const ruled = verdict?.categories ?? [];
  // A chat that has grown is judged afresh, unless someone chose its categories by hand.
  const outgrown = !same(versions, held?.versions) && same(job.cached, held?.made?.ruled);
  const cached = outgrown ? undefined : job.cached;
  const categories = cached ?? ruled;
  const reasons = Object.fromEntries(
    categories.map((name) => [name, ruled.includes(name) ? verdict!.reasons[name] ?? "" : `Set in ${CACHE}`]),
  );

  const stem = held?.stem ?? stemOf(item, job.shortId, zone);
  const outline = outlineOf(item);
  const entry = entryOf(item, outline, { stem, zone, categories });
  const context = {
    entry,
    outline,
    zone,
    reasons,
    hasSource: shop.source,
    warn: (message: string) => warnings.push(message),
  };
  const search = searchText(item, outline, entry);
  const files: OutputFile[] = outline.files.map(({ name, content }) => ({
    path: filePath(stem, name),
    content,
  }));
  if (shop.source) files.push({ path: `${stem}.json`, content: source });
  for (const format of shop.formats) {
    files.push({ path: `${stem}.${format.extension}`, content: await format.renderItem(item, context) });
  }

  // People edit notes and extracted files, so without a record those count as ours only when they are identical.
  const trusted = (path: string): boolean => job.recovering && !/\.md$|_files\//.test(path);
  const written = keeper.write(stem, [...files, ...search.files], held?.files ?? {}, trusted, () => {
    if (sourceChanged) keeper.replace(sourcePath(stem), source, stored.length > 0);
  });
  warnings.push(...keeper.sweep(held?.files ?? {}, (path) => Object.hasOwn(written.files, path)));
  return {
    outcome: !held ? "new" : sourceChanged && written.count > 0 ? "updated" : "unchanged",
    record: {
      kind: job.kind,
      uuid: job.uuid,
      stem,
      versions,
      sourceSize: source.length,
      madeWith: written.refusals.length ? "" : shop.madeWith,
      files: written.files,
      made: { entry, search: search.record, ruled },
    },
    written: written.count > 0,
    categorised: !cached,
    warnings,
    refusals: written.refusals,
  };
}
