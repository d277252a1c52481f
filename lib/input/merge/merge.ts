import { isUtf8 } from "node:buffer";
import type { JsonObject } from "../../json.ts";
import type { Item } from "../../model/types.ts";
import { compareText } from "../../text/strings.ts";
import { toItem } from "../source.ts";
import { isContained, isStartOf } from "./containment.ts";
import { addEarlier } from "./earlier.ts";
import { fullness, TOP } from "./fields.ts";
import { overlay } from "./overlay.ts";

/** An item as one export held it: as bytes, as JSON, and read. */
export interface Version {
  bytes: Uint8Array;
  raw: JsonObject;
  item: Item;
}

/** Newest first, then ungarbled, then fullest. Content breaks a tie, so the order of arrival never does. */
function byPrecedence(a: Version, b: Version): number {
  return (b.item.updatedAt ?? 0) - (a.item.updatedAt ?? 0) ||
    Number(isUtf8(b.bytes)) - Number(isUtf8(a.bytes)) ||
    fullness(b.raw) - fullness(a.raw) ||
    compareText(JSON.stringify(b.raw), JSON.stringify(a.raw));
}

/** The versions that say something that no newer one does, newest first. */
export function versionsToKeep<V extends Version>(versions: V[]): V[] {
  const kept: V[] = [];
  for (const version of versions.toSorted(byPrecedence)) {
    if (kept.length === 0 || !isContained(version.raw, kept.map(({ raw }) => raw))) kept.push(version);
  }
  return kept;
}

/** The item that versions add up to, given newest first: the fullest of each part, and what was said before. */
export function mergedItem(versions: Version[]): Item {
  const newest = versions[0]!;
  if (versions.length === 1) return newest.item;

  // Data of an unknown shape is shown version by version.
  const raw = newest.item.kind === "other" ? newest.raw : versions.map(({ raw }) => raw).reduce(overlay);
  const merged = toItem(newest.item, raw);
  for (const version of versions) {
    const contained = isContained(version.raw, [raw], TOP, isStartOf);
    // The newest can lose only to a record that has a later date of its own.
    if (version !== newest || !contained) addEarlier(merged, { item: version.item, contained });
  }
  return merged;
}
