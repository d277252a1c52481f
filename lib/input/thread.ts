import type { Message } from "../model/types.ts";

/** A message whose `parent` is still what the export said: undefined where it said nothing. */
export type LooseMessage = Omit<Message, "parent"> & { parent: string | null | undefined };

/** Old exports are shuffled, and a prompt often shares its reply's time: there turns alternate, human first. */
function inTimeOrder(messages: LooseMessage[]): LooseMessage[] {
  if (messages.every(({ createdAt }, at) => (createdAt ?? 0) > (messages[at - 1]?.createdAt ?? 0))) {
    return messages;
  }
  let time = messages.find((message) => message.createdAt !== null)?.createdAt ?? 0;
  const moments = Map.groupBy(messages, (message) => time = message.createdAt ?? time);
  return [...moments].sort(([a], [b]) => a - b).flatMap(([, tied]) => {
    if (tied.length === 1 || tied.some((message) => message.createdAt === null || message.parent)) {
      return tied;
    }
    const prompts = tied.filter((message) => message.sender === "human");
    const replies = tied.filter((message) => message.sender !== "human");
    return tied.flatMap((_, at) => [prompts[at], replies[at]]).filter((message) => message !== undefined);
  });
}

function breakCycles(messages: Message[]): void {
  const byId = new Map(messages.map((message) => [message.uuid, message]));
  const walkedFrom = new Map<Message, Message>();
  for (const start of messages) {
    let at: Message | undefined = start;
    for (; at && !walkedFrom.has(at); at = byId.get(at.parent ?? "")) walkedFrom.set(at, start);
    if (at && walkedFrom.get(at) === start) at.parent = null;
  }
}

/** Puts messages in order and makes their ids unique and their parents a forest, losing none. */
export function thread(loose: LooseMessage[]): Message[] {
  const ordered = inTimeOrder(loose);
  const ids = new Set<string>();
  ordered.forEach((message, at) => {
    while (!message.uuid || ids.has(message.uuid)) message.uuid = `${message.uuid || "message"}-${at + 1}`;
    ids.add(message.uuid);
  });
  const linked = ordered.some((message) => message.parent);
  const messages = ordered.map((message, at): Message => {
    const known = linked && (message.parent === null || ids.has(message.parent ?? ""));
    return { ...message, parent: known ? message.parent ?? null : ordered[at - 1]?.uuid ?? null };
  });
  breakCycles(messages);
  return messages;
}
