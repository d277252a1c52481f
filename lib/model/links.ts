import { compareText, detached } from "../text/strings.ts";
import { isConversation } from "./item.ts";
import type { Item } from "./types.ts";

/** A published artifact or project that a conversation names. The archive may not hold it. */
export interface Reference {
  kind: "frame" | "project";
  uuid: string;
  /** The id of the first message that names it, on the conversation's page; empty for a project. */
  anchor: string;
}

/** A link to another item of the archive. */
export interface ItemLink {
  /** What the other item is. */
  kind: Item["kind"];
  /** Its id. */
  uuid: string;
  /** Its page's path from the archive's root, without the extension. */
  stem: string;
  /** Its title. */
  title: string;
  /** The id of the element to open it at; empty for its top. */
  anchor: string;
}

interface LinkableItem {
  entry: Omit<ItemLink, "anchor">;
  references?: Reference[];
}

/** What an item names, each once. */
export function referencesOf(item: Item): Reference[] {
  if (!isConversation(item)) return [];

  const references: Reference[] = [];
  if (item.project?.uuid) references.push({ kind: "project", uuid: item.project.uuid, anchor: "" });

  for (const message of item.messages) {
    for (const block of message.blocks) {
      const uuid = block.type === "tool" && block.published?.uuid;
      if (!uuid || references.some((known) => known.kind === "frame" && known.uuid === uuid)) continue;
      references.push({ kind: "frame", uuid: detached(uuid), anchor: `m-${message.uuid}` });
    }
  }
  return references;
}

function linkTo({ kind, uuid, stem, title }: LinkableItem["entry"], anchor: string): ItemLink {
  return { kind, uuid, stem, title, anchor };
}

/** The links of every item that has any, by its stem. Each reference that the archive can meet links both ways. */
export function resolveLinks(items: LinkableItem[]): Map<string, ItemLink[]> {
  const targets = new Map(items.map(({ entry }) => [`${entry.kind}:${entry.uuid}`, entry]));
  const links = new Map<string, ItemLink[]>();

  for (const { entry, references = [] } of items) {
    for (const { kind, uuid, anchor } of references) {
      const target = targets.get(`${kind}:${uuid}`);
      if (!target) continue;
      links.getOrInsert(entry.stem, []).push(linkTo(target, ""));
      links.getOrInsert(target.stem, []).push(linkTo(entry, anchor));
    }
  }

  for (const list of links.values()) list.sort((a, b) => compareText(a.stem, b.stem));
  return links;
}
