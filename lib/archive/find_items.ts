import { fold } from "../text/fold.ts";
import { shortIdOf } from "../model/entry.ts";
import type { ItemRecord } from "./manifest.ts";

/** The items with this uuid, or with this short id at the end of their page's name. */
export function itemsWithId(records: ItemRecord[], id: string): ItemRecord[] {
  const wanted = id.toLowerCase();
  const exact = records.filter(({ uuid }) => uuid === id);
  return exact.length
    ? exact
    : records.filter(({ uuid, stem }) => uuid.toLowerCase() === wanted || shortIdOf(stem) === wanted);
}

/** The items with this title, or else those whose title holds it. Case and accents do not count. */
export function itemsTitled(records: ItemRecord[], title: string): ItemRecord[] {
  const wanted = fold(title.trim());
  const titleOf = ({ rendered }: ItemRecord): string => fold(rendered?.entry.title ?? "");
  const holding = records.filter((record) => titleOf(record).includes(wanted));
  const exact = holding.filter((record) => titleOf(record) === wanted);
  return exact.length ? exact : holding;
}
