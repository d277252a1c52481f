import type { Item } from "./types.ts";

/** Where an item is on claude.ai, for the kinds whose address we know. */
export function claudeUrl({ kind, uuid }: Pick<Item, "kind" | "uuid">): string | undefined {
  const known = (kind === "chat" || kind === "project") && /^[\w-]+$/.test(uuid);
  return known ? `https://claude.ai/${kind}/${uuid}` : undefined;
}
