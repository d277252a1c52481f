import { asObject, asObjects, asText, type JsonObject } from "../base/json.ts";
import type { Conversation } from "../model/types.ts";
import { readBlocks } from "./blocks.ts";
import { conversationOf, readSender } from "./conversation.ts";
import type { LooseMessage } from "./thread.ts";
import { parseTime } from "./time.ts";

/** Respells a design chat's block as an ordinary chat would have it. */
function asChatBlocks(block: JsonObject): JsonObject[] {
  if (block.type !== "tool_call") return [block];
  const { name, input, output } = asObject(block.toolCall);
  return [{ type: "tool_use", name, input }, { type: "tool_result", name, content: output }];
}

function readMessage(message: JsonObject): LooseMessage {
  const body = asObject(message.content);
  const sender = readSender(message.role ?? body.role);
  const text = asText(message.content) || asText(body.content);
  const content = asObjects(body.contentBlocks).flatMap(asChatBlocks);
  if (!content.some((block) => block.type === "text")) content.push({ type: "text", text });
  const uploads = asObjects(body.attachments).map((file) => ({
    name: asText(file.name),
    text: asText(file.content),
  }));
  return {
    uuid: asText(message.uuid ?? body.id),
    parent: undefined,
    sender,
    createdAt: parseTime(message.created_at) ?? parseTime(body.timestamp),
    blocks: readBlocks({ content }, sender),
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
