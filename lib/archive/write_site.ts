import type { OutputFile } from "../disk.ts";
import { MANIFEST } from "../state_paths.ts";
import { compareText } from "../text/strings.ts";
import { type Entry, newestFirst } from "../model/entry.ts";
import { catalogFiles } from "../search/catalog.ts";
import { type Indexed, planSegments } from "../search/segment_plan.ts";
import type { Run } from "./item_updater.ts";
import { type ItemRecord, manifestBytes, type SegmentRecord } from "./manifest.ts";
import { FULL_LOAD } from "./pool.ts";

/**
 * The search segments for these items. Those that are `whole` already are not built again. This thread does
 * `meanwhile` as soon as the workers are busy.
 */
async function buildSegments(
  { pool }: Run,
  items: Indexed[],
  whole: SegmentRecord[],
  meanwhile: () => Promise<void>,
): Promise<SegmentRecord[]> {
  const built = new Map<string, SegmentRecord | Error>(whole.map((record) => [record.segment.id, record]));
  const plans = planSegments(items, whole.map(({ segment }) => segment));
  // Rendering and indexing each need much memory, of different kinds, so they get different workers.
  await pool.retireWorkers();
  let other: Promise<void> | undefined;
  for (const plan of plans.filter(({ id }) => !built.has(id))) {
    if (!pool.hasFreeWorker()) await (other ??= meanwhile());
    // At most half a load, so that a worker has its next segment waiting while this thread builds one.
    const weight = Math.min(plan.bytes, FULL_LOAD / 2);
    await pool.add({ type: "segment", plan }, weight, (result) => built.set(plan.id, result));
  }
  await (other ?? meanwhile());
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
  const files: OutputFile[] = [];
  const segments = await buildSegments(run, indexed, whole, async () => {
    const site = { entries: entriesOf(items), zone: shop.zone };
    for (const format of shop.formats) for await (const file of format.renderSite(site)) files.push(file);
  });
  files.push(...catalogFiles(indexed, segments.map(({ segment }) => segment)));

  const shared = keeper.write("", files, manifest.shared, () => state === "lost");
  for (const refusal of shared.refusals) report.fail(refusal);
  const earlier = [manifest.shared, ...manifest.segments.map(({ files }) => files)];
  const unwanted = new Set(earlier.flatMap(Object.keys));
  for (const { files } of [shared, ...segments, ...items]) for (const path in files) unwanted.delete(path);
  for (const before of earlier) {
    for (const message of keeper.sweep(before, (path) => !unwanted.has(path))) report.warn(message);
  }
  const madeWith = shared.refusals.length ? "" : shop.madeWith;
  keeper.replace(
    MANIFEST,
    manifestBytes({ items, segments, shared: shared.files, madeWith }),
    state !== "new",
  );
}
