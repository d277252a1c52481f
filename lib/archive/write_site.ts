import { MANIFEST } from "../base/state_paths.ts";
import { compareText } from "../base/strings.ts";
import { type Entry, newestFirst } from "../model/entry.ts";
import { catalogFiles } from "../search/catalog.ts";
import { type Indexed, planSegments } from "../search/segment_plan.ts";
import type { Run } from "./item_updater.ts";
import { type ItemRecord, manifestBytes, type SegmentRecord } from "./manifest.ts";
import type { Owned } from "./journal.ts";
import { FULL_LOAD } from "./pool.ts";

/** The search segments for these items. Those that are `whole` already are not built again. */
async function buildSegments(
  { pool }: Run,
  items: Indexed[],
  whole: SegmentRecord[],
): Promise<SegmentRecord[]> {
  const built = new Map<string, SegmentRecord | Error>(whole.map((record) => [record.segment.id, record]));
  const plans = planSegments(items, whole.map(({ segment }) => segment));
  // Rendering, indexing and the lists each need much memory, of different kinds, so they take turns.
  await pool.retireWorkers();
  for (const plan of plans.filter(({ id }) => !built.has(id))) {
    // At most half a load, so that a worker has its next segment waiting while this thread builds one.
    const weight = Math.min(plan.bytes, FULL_LOAD / 2);
    await pool.add({ type: "segment", plan }, weight, (result) => built.set(plan.id, result));
  }
  await pool.retireWorkers();
  return plans.map(({ id }) => {
    const record = built.get(id)!;
    if (record instanceof Error) throw record;
    return record;
  });
}

export function entriesOf(records: Iterable<ItemRecord>): Entry[] {
  return [...records].flatMap(({ made }) => made ? [made.entry] : []).sort(newestFirst);
}

/** Writes what depends on all items together: the search index, the lists, and last the manifest. */
export async function writeSite(run: Run, records: ItemRecord[]): Promise<void> {
  const { archive: { manifest, state }, shop, report } = run;
  const { keeper } = shop;
  const whole = manifest.segments.filter(({ files }) => !shop.force && keeper.hasAll(files));
  if (
    manifest.madeWith === shop.madeWith && whole.length === manifest.segments.length &&
    keeper.hasAll(manifest.shared)
  ) return;

  const items = records.toSorted((a, b) => compareText(a.stem, b.stem));
  const indexed = items.flatMap(({ made }) => made ?? []);
  const segments = await buildSegments(run, indexed, whole);
  const site = { entries: entriesOf(items), zone: shop.zone };
  const files = [];
  for (const format of shop.formats) files.push(await Array.fromAsync(format.renderSite(site)));
  files.push(catalogFiles(indexed, segments.map(({ segment }) => segment)));

  const shared = keeper.write("", files.flat(), manifest.shared, () => state === "lost");
  for (const refusal of shared.refusals) report.fail(refusal);
  const pathsOf = (owners: { files: Owned }[]): string[] => owners.flatMap(({ files }) => Object.keys(files));
  const wanted = new Set(pathsOf([shared, ...segments, ...items]));
  for (const before of [manifest.shared, ...manifest.segments.map(({ files }) => files)]) {
    for (const message of keeper.sweep(before, (path) => wanted.has(path))) report.warn(message);
  }
  const madeWith = shared.refusals.length ? "" : shop.madeWith;
  keeper.replace(MANIFEST, manifestBytes({ items, segments, shared: shared.files, madeWith }), true);
}
