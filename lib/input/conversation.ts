import { asObject, asObjects, asText, type JsonObject, lookUp } from "../json.ts";
import { Failure } from "../errors.ts";
import type { Attachment, Citation, Conversation, Message } from "../model/types.ts";
import { readBlocks } from "./blocks.ts";
import { type LooseMessage, thread } from "./thread.ts";
import { latest, parseTime } from "./time.ts";

const ROOT = "00000000-0000-4000-8000-000000000000";
const STOPS: Record<string, string> = {
  user_canceled: "The reply was stopped here.",
  max_tokens: "The reply reached its length limit here.",
  conversation_length_limit: "The conversation reached its length limit here.",
};

/** An upload is often in two or three lists; each is kept once. */
function uploads(message: JsonObject): { attachments: Attachment[]; files: string[] } {
  const attachments = asObjects(message.attachments).map((file) => ({
    name: asText(file.file_name),
    text: asText(file.extracted_content),
  }));
  const without = (names: string[], known: string[]): string[] =>
    names.filter((name) => !known.includes(name) || known.splice(known.indexOf(name), 1).length === 0);
  const namesIn = (list: unknown): string[] => asObjects(list).map((file) => asText(file.file_name));
  const listed = [...namesIn(message.files), ...without(namesIn(message.files_v2), namesIn(message.files))];
  const textless = attachments.filter(({ text }) => !text).map(({ name }) => name);
  return {
    attachments: attachments.filter(({ text }) => text),
    files: [...textless, ...without(listed, attachments.map(({ name }) => name))],
  };
}

export function readSender(value: unknown): Message["sender"] {
  return /^(human|user)$/i.test(asText(value)) ? "human" : "assistant";
}

function readMessage(message: JsonObject): LooseMessage {
  const sender = readSender(message.sender ?? message.role);
  const blocks = readBlocks(message, sender);
  const stop = lookUp(STOPS, asText(message.stop_reason));
  if (stop && blocks.length) blocks.push({ type: "notice", text: stop });
  const parent = message.parent_message_uuid;
  return {
    uuid: asText(message.uuid),
    // A null parent starts the conversation only on a prompt; on a reply it is just a missing value.
    parent: parent === ROOT || (parent === null && sender === "human") ? null : asText(parent) || undefined,
    sender,
    createdAt: parseTime(message.created_at) ?? parseTime(message.updated_at),
    blocks,
    ...uploads(message),
  };
}

/** Citations carry no titles; the search results elsewhere in the conversation do. */
function titleCitations(messages: Message[]): void {
  const untitled: Citation[] = [];
  const note = ({ citations }: { citations: Citation[] }): void => {
    for (const citation of citations) if (!citation.title) untitled.push(citation);
  };
  for (const { blocks } of messages) {
    for (const block of blocks) {
      if (block.type === "text") note(block);
      else if (block.type === "tool") block.changes.forEach(note);
    }
  }
  if (untitled.length === 0) return;
  const blocks = messages.flatMap((message) => message.blocks);
  const links = blocks.flatMap((block) => block.type === "tool" ? block.result?.parts ?? [] : [])
    .flatMap((part) => part.type === "list" ? part.items : []);
  const titles = new Map(links.map(({ url, text }) => [url, text]));
  for (const citation of untitled) citation.title = titles.get(citation.url) ?? "";
}

/** The fields that chats and design chats spell alike. */
export function conversationOf(raw: JsonObject, uuid: string, loose: LooseMessage[]): Conversation {
  const messages = thread(loose);
  titleCitations(messages);
  const times = messages.map((message) => message.createdAt);
  const updatedAt = parseTime(raw.updated_at) ?? latest(times);
  return {
    kind: "chat",
    uuid,
    title: asText(raw.name ?? raw.title),
    summary: asText(raw.summary),
    model: asText(raw.model) || asText(asObject(raw.settings).model),
    createdAt: parseTime(raw.created_at) ?? times.find((time) => time !== null) ?? updatedAt,
    updatedAt,
    messages,
    currentLeaf: asText(raw.current_leaf_message_uuid) || null,
  };
}

export function readChat(raw: JsonObject, uuid: string): Conversation {
  const listed = raw.chat_messages ?? [];
  if (!Array.isArray(listed)) throw new Failure('its "chat_messages" is not a list');
  const messages = listed.filter((entry) => entry !== null)
    .map((entry) =>
      readMessage(typeof entry === "object" && !Array.isArray(entry) ? entry : { content: [entry] })
    );
  return conversationOf(raw, uuid, messages);
}
