import { lookUp } from "../json.ts";
import type { Table } from "./rules.ts";

/** A page's name ends in this many characters of its chat's uuid. */
export const SHORT_ID_LENGTH = 8;

/** The keys under which an override for a chat may stand, the more exact first. */
export function overrideKeysOf(uuid: string): string[] {
  const id = uuid.toLowerCase();
  return [id, id.slice(0, SHORT_ID_LENGTH)];
}

/** The categories that the rules fix for a chat, if any. */
export function overrideFor({ overrides }: Table, uuid: string): string[] | undefined {
  return overrideKeysOf(uuid).map((key) => lookUp(overrides, key)).find(Boolean);
}
