import { asObject, asObjects, asText, type JsonObject } from "../json.ts";
import type { Block, Conversation } from "../model/types.ts";
import { readBlocks } from "./blocks.ts";
import { conversationOf, readSender } from "./conversation.ts";
import type { LooseMessage } from "./thread.ts";
import { parseTime } from "./time.ts";

const FAMILIAR = /^(id|role|kind|content|contentBlocks|timestamp|attachments|author\w*)$/;

/** Respells a design chat's block as an ordinary chat would have it. */
function asChatBlocks(block: JsonObject): JsonObject[] {
  if (block.type !== "tool_call") return [block];
  const { name, input, output } = asObject(block.toolCall);
  return [{ type: "tool_use", name, input }, { type: "tool_result", name, content: output }];
}

/** A message with no words may hold something else, such as the answers to a form. */
function unfamiliar(body: JsonObject): Block[] {
  const rest = Object.entries(body).filter(([key, value]) => value && !FAMILIAR.test(key));
  return rest.length
    ? [{ type: "unknown", name: asText(body.kind) || "untyped", data: Object.fromEntries(rest) }]
    : [];
}

function readMessage(message: JsonObject): LooseMessage {
  const body = asObject(message.content);
  const sender = readSender(message.role ?? body.role);
  const text = asText(message.content) || asText(body.content);
  const content = asObjects(body.contentBlocks).flatMap(asChatBlocks);
  if (!content.some((block) => block.type === "text")) content.push({ type: "text", text });
  const attached = asObjects(body.attachments);
  // The design tool sends these along without showing them.
  const hidden = attached.filter((file) => file.hidden === true && asText(file.content));
  for (const { name, content: added } of hidden) {
    content.push({ type: "injected_prompt_block", prompt: `${asText(name)}\n${asText(added)}`.trim() });
  }
  const uploads = attached.filter((file) => !hidden.includes(file)).map((file) => ({
    name: asText(file.name),
    text: asText(file.content),
  }));
  const blocks = readBlocks({ content }, sender);
  return {
    uuid: asText(message.uuid ?? body.id),
    parent: undefined,
    sender,
    createdAt: parseTime(message.created_at) ?? parseTime(body.timestamp),
    blocks: blocks.length ? blocks : unfamiliar(body),
    attachments: uploads.filter((file) => file.text),
    files: uploads.filter((file) => !file.text).map((file) => file.name),
  };
}

export function readDesignChat(raw: JsonObject, uuid: string): Conversation {
  const conversation = conversationOf(raw, uuid, asObjects(raw.messages).map(readMessage));
  const project = asText(asObject(raw.project).name);
  return {
    ...conversation,
    kind: "design",
    summary: project && conversation.messages.length ? `Project: ${project}` : "",
  };
}
