// Categories that a person chose. They are kept apart from the cache, which other rules replace.
import { readTextIfPresent } from "../disk.ts";
import type { Report } from "../errors.ts";
import { asArray, asObject, asObjects, asText, prettyJson, tryParse } from "../json.ts";
import { HAND_SET } from "../state_paths.ts";
import { type Cache, categoryEntries } from "../taxonomy/cache.ts";
import { compareText } from "../text/strings.ts";
import type { ArchiveWriter } from "./archive_writer.ts";
import { FORMAT_VERSION } from "./manifest.ts";
import { setAside } from "./set_aside.ts";

/** What was chosen under one rule table. */
export interface HandSetTable {
  /** The names of that table's categories. */
  choices: string[];
  categories: Cache;
  /** For each chat, when the last choice that was taken up from its page had been made. */
  pickedAt: Map<string, number>;
}

/** The share of names that two tables have in common. */
function overlap(a: string[], b: string[]): number {
  return a.filter((name) => b.includes(name)).length / new Set([...a, ...b]).size;
}

function sorted<T>(map: Map<string, T>): Record<string, T> {
  return Object.fromEntries([...map].sort(([a], [b]) => compareText(a, b)));
}

export class HandSetStore {
  #tables: HandSetTable[];

  constructor(private writer: ArchiveWriter, report: Report) {
    const path = writer.resolve(HAND_SET);
    const text = readTextIfPresent(path);
    const { tables } = asObject(tryParse(text ?? ""));
    if (text !== undefined && !Array.isArray(tables)) {
      report.warn(`"${path}" is damaged, and is now in "${setAside(writer.root, HAND_SET)}".`);
    }

    this.#tables = asObjects(tables).map(({ choices, categories, pickedAt }) => ({
      choices: asArray(choices).map(asText),
      categories: new Map(categoryEntries(categories)),
      pickedAt: new Map(Object.entries(asObject(pickedAt)).map(([uuid, time]) => [uuid, Number(time)])),
    }));
  }

  /** Rules that offer mostly the same categories count as the same, so that editing them loses no choice. */
  tableFor(choices: string[]): HandSetTable {
    const [closest] = this.#tables.toSorted((a, b) =>
      overlap(b.choices, choices) - overlap(a.choices, choices)
    );
    if (closest && overlap(closest.choices, choices) > 0.5) return closest;

    this.#tables.push({ choices, categories: new Map(), pickedAt: new Map() });
    return this.#tables.at(-1)!;
  }

  forget(uuid: string): void {
    for (const { categories, pickedAt } of this.#tables) {
      categories.delete(uuid);
      pickedAt.delete(uuid);
    }
  }

  save(): void {
    const tables = this.#tables.filter(({ categories, pickedAt }) => categories.size + pickedAt.size > 0)
      .map(({ choices, categories, pickedAt }) => ({
        choices,
        categories: sorted(categories),
        pickedAt: sorted(pickedAt),
      }));
    const text = tables.length ? `${prettyJson({ version: FORMAT_VERSION, tables })}\n` : undefined;

    if (text === readTextIfPresent(this.writer.resolve(HAND_SET))) return;
    if (text) this.writer.replace(HAND_SET, text, { durable: true });
    else this.writer.remove(HAND_SET);
  }
}
