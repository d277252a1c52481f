import { stampOf } from "../hash.ts";
import { sizeOf } from "../disk.ts";
import { causeOf, Halt, type Report } from "../errors.ts";
import type { Source } from "../input/source.ts";
import { shortIdOf } from "../model/entry.ts";
import type { Cache } from "../taxonomy/cache.ts";
import type { ItemJob, ItemResult } from "./item_job.ts";
import { type ItemRecord, keyOf } from "./manifest.ts";
import { forgottenId, type OpenArchive } from "./open_archive.ts";
import { sourcePath, takeShortId } from "./paths.ts";
import type { Pool } from "./pool.ts";
import type { Tally } from "./tally.ts";
import type { Workshop } from "./workshop.ts";

/** What even the smallest item costs, as a number of bytes. */
const BASE_WEIGHT = 16_000;

/** One run's work on an open archive. */
export interface Run {
  archive: OpenArchive;
  shop: Workshop;
  pool: Pool;
  cache: Cache;
  report: Report;
}

/** Decides which items need work, hands it out, and keeps the records and the cache in step with it. */
export class ItemUpdater {
  readonly records: Map<string, ItemRecord>;
  #takenIds: Set<string>;
  #newIds = new Map<string, string>();
  #busy = new Set<string>();
  #settled = new Set<string>();
  #halt?: Halt;

  constructor(private run: Run, private tally: Tally) {
    const { items } = run.archive.manifest;
    this.records = new Map(items.map((record) => [keyOf(record), record]));
    this.#takenIds = new Set(items.map(({ stem }) => shortIdOf(stem)));
  }

  #isCurrent(record: ItemRecord): boolean {
    const { shop, cache } = this.run;
    return !shop.force && record.madeWith === shop.madeWith &&
      (record.kind !== "chat" ||
        JSON.stringify(cache.get(record.uuid)) === JSON.stringify(record.made?.entry.categories)) &&
      sizeOf(shop.keeper.at(sourcePath(record.stem))) === record.sourceSize &&
      shop.keeper.hasAll(record.files);
  }

  /** Deletes the items that were forgotten. The source goes last, as it is what a later run would find. */
  dropForgotten(): void {
    const { archive, shop: { keeper }, cache, report } = this.run;
    for (const [key, record] of archive.forgotten.size ? this.records : []) {
      if (!archive.forgotten.has(forgottenId(record.uuid))) continue;
      keeper.journal.claim([record.stem, {}]);
      keeper.sweep(record.files).forEach((message) => report.fail(message));
      keeper.remove(sourcePath(record.stem));
      this.records.delete(key);
      cache.delete(record.uuid);
      archive.manifest.madeWith = "";
    }
  }

  /** Merges in one item of an export. One with the stamp of a kept version is not even parsed. */
  async take(source: Source): Promise<void> {
    const { archive: { forgotten }, pool } = this.run;
    const key = keyOf(source);
    if (forgotten.size && forgotten.has(forgottenId(source.uuid))) {
      return this.tally.note(source, "forgotten");
    }
    if (this.#busy.has(key)) await pool.drain();
    const held = this.records.get(key);
    if (held?.versions.includes(stampOf(source.bytes)) && this.#isCurrent(held)) {
      this.#settled.add(key);
      return this.tally.note(source, "unchanged");
    }
    await this.#start(source, source.label, source.bytes);
  }

  /** Makes again, from their kept sources, the items that the inputs did not bring up to date. */
  async refreshRest(): Promise<void> {
    await this.run.pool.drain();
    for (const [key, record] of this.records) {
      if (!this.#settled.has(key) && !this.#isCurrent(record)) await this.#start(record, `"${record.stem}"`);
    }
    await this.run.pool.drain();
    if (this.#halt) throw this.#halt;
  }

  async #start(
    { kind, uuid }: Source | ItemRecord,
    label: string,
    incoming?: Uint8Array,
  ): Promise<void> {
    if (this.#halt) throw this.#halt;
    const { archive, pool, cache } = this.run;
    const key = keyOf({ kind, uuid });
    const held = this.records.get(key);
    const job: ItemJob = {
      type: "item",
      kind,
      uuid,
      shortId: held
        ? ""
        : this.#newIds.getOrInsertComputed(key, () => takeShortId({ kind, uuid }, this.#takenIds)),
      incoming,
      held,
      cached: kind === "chat" ? cache.get(uuid) : undefined,
      recovering: archive.state === "lost" && held !== undefined,
    };
    this.#busy.add(key);
    const weight = BASE_WEIGHT + (incoming?.length ?? 0) + (held?.sourceSize ?? 0);
    await pool.add(job, weight, (result) => {
      this.#busy.delete(key);
      if (result instanceof Error) this.#failed(job, label, result);
      else this.#finished(job, label, result);
    });
  }

  #failed(job: ItemJob, label: string, error: Error): void {
    if (error instanceof Halt) return void (this.#halt ??= error);
    if (job.incoming) this.tally.note(job, "failed");
    this.run.report.fail(`Cannot convert ${label}: ${causeOf(error).replace(/\.$/, "")}.`);
  }

  #finished(
    job: ItemJob,
    label: string,
    { outcome, record, written, categorised, warnings, refusals }: ItemResult,
  ): void {
    const { archive, cache, report } = this.run;
    const key = keyOf(job);
    for (const warning of warnings) report.warn(`${label}: ${warning}`);
    for (const refusal of refusals) report.fail(refusal);
    if (job.incoming) this.tally.note(job, refusals.length ? "failed" : outcome);
    if (!record) return;
    this.records.set(key, record);
    this.#settled.add(key);
    if (!job.held || JSON.stringify(record) !== JSON.stringify(job.held)) archive.manifest.madeWith = "";
    if (record.kind === "chat") cache.set(record.uuid, record.made!.entry.categories);
    if (written) this.tally.refreshed.add(key);
    if (categorised) this.tally.categorised.add(key);
  }
}
