import { isBlankMessage, isConversation, messageText } from "./item.ts";
import type { Conversation, Document, Item, Message } from "./types.ts";

/** The messages of `other` that `held` has neither by id nor by their words. */
function missingMessages(held: Message[], other: Message[]): Message[] {
  const wordsOf = (message: Message): string => `${message.sender}:${messageText(message)}`;
  const ids = new Set(held.filter((message) => !isBlankMessage(message)).map((message) => message.uuid));
  const otherIds = new Set(other.map((message) => message.uuid));
  const renamed = new Set(held.filter((m) => !otherIds.has(m.uuid) && messageText(m)).map(wordsOf));
  return other.filter((message) =>
    !isBlankMessage(message) && !ids.has(message.uuid) && !renamed.has(wordsOf(message))
  );
}

function withMessagesOf(newer: Conversation, older: Conversation): Conversation {
  const missing = missingMessages(newer.messages, older.messages);
  if (missing.length === 0) return newer;
  const byId = new Map(newer.messages.map((message) => [message.uuid, message]));
  const added = new Set(missing.map((message) => message.uuid));
  for (const message of missing) {
    const known = message.parent !== null && (byId.has(message.parent) || added.has(message.parent));
    const blanked = byId.get(message.uuid);
    byId.set(message.uuid, { ...message, parent: blanked ? blanked.parent : known ? message.parent : null });
  }
  return {
    ...newer,
    title: newer.title || older.title,
    summary: newer.summary || older.summary,
    messages: [...byId.values()].sort((a, b) => (a.createdAt ?? 0) - (b.createdAt ?? 0)),
    currentLeaf: newer.currentLeaf ?? newer.messages.at(-1)?.uuid ?? null,
  };
}

function withSectionsOf(newer: Document, older: Document): Document {
  const keys = new Set(newer.sections.map((section) => section.key));
  const titles = new Set(newer.sections.map((section) => section.title));
  const missing = older.sections.filter((section) => !keys.has(section.key))
    .map((section) =>
      titles.has(section.title) ? { ...section, title: `${section.title} (from another export)` } : section
    );
  return missing.length
    ? { ...newer, title: newer.title || older.title, sections: [...newer.sections, ...missing] }
    : newer;
}

/** `newer` with whatever only `older` holds. When that is nothing, the very same object. */
export function merge(newer: Item, older: Item): Item {
  if (isConversation(newer)) return isConversation(older) ? withMessagesOf(newer, older) : newer;
  return isConversation(older) ? newer : withSectionsOf(newer, older);
}
