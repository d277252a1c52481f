import { Buffer, isUtf8 } from "node:buffer";
import { stampOf } from "../hash.ts";
import { Failure } from "../errors.ts";
import type { JsonObject } from "../json.ts";
import { compareText, toBytes } from "../text/strings.ts";
import { parseObject, toItem } from "../input/source.ts";
import { splitElements } from "../input/split.ts";
import { merge } from "../model/merge.ts";
import type { Item } from "../model/types.ts";

/** An item as one export held it. */
export interface Version {
  bytes: Uint8Array;
  stamp: string;
  raw: JsonObject;
  item: Item;
}

type Identity = Pick<Item, "kind" | "uuid">;

export function versionOf(identity: Identity, bytes: Uint8Array): Version {
  const raw = parseObject(bytes);
  return { bytes, stamp: stampOf(bytes), raw, item: toItem(identity, raw) };
}

/** The JSON of each version in a source file. */
export async function storedVersions(path: string): Promise<Uint8Array[]> {
  const versions: Uint8Array[] = [];
  for await (const { bytes, fault } of splitElements(ReadableStream.from([Deno.readFileSync(path)]))) {
    if (fault) throw new Failure("its JSON is damaged");
    versions.push(bytes.slice());
  }
  if (versions.length === 0) throw new Failure("it is empty");
  return versions;
}

/** A source file's content: the one version as it was exported, or an array of them. */
export function sourceBytes(versions: Version[]): Uint8Array {
  if (versions.length === 1) return versions[0]!.bytes;
  return Buffer.concat([
    ...versions.flatMap(({ bytes }, at) => [toBytes(at ? ",\n" : "["), bytes]),
    toBytes("]"),
  ]);
}

/** Newest first, then ungarbled, then fullest. Content breaks a tie, so the order in which exports arrive never does. */
function byPrecedence(a: Version, b: Version): number {
  const age = (b.item.updatedAt ?? 0) - (a.item.updatedAt ?? 0);
  const garbled = Number(isUtf8(b.bytes)) - Number(isUtf8(a.bytes));
  if (age || garbled) return age || garbled;
  const [first, second] = [JSON.stringify(a.raw), JSON.stringify(b.raw)];
  return second.length - first.length || compareText(first, second);
}

/** The item that the versions add up to, and those of them that add something. */
export function combine(versions: Version[]): { item: Item; kept: Version[] } {
  const [newest, ...older] = versions.toSorted(byPrecedence);
  let { item } = newest!;
  const kept = [newest!];
  for (const version of older) {
    const merged = merge(item, version.item);
    if (merged !== item) kept.push(version);
    item = merged;
  }
  return { item, kept };
}
