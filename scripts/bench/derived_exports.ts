// Exports that are made from other exports.
import { digest } from "../../lib/hash.ts";
import { asArray, asObject, asObjects, type JsonObject } from "../../lib/json.ts";
import { asciiJson, writeExport } from "./invented_export.ts";

function chatsIn(path: string): JsonObject[] {
  const json: unknown = JSON.parse(Deno.readTextFileSync(path));
  return asObjects(Array.isArray(json) ? json : asObject(json).conversations ?? [json]);
}

/** Writes the chats of small exports again and again under new ids and dates, until they come to `size` bytes. */
export function writeRepeated(path: string, exports: string[], size: number): void {
  const chats = exports.flatMap(chatsIn);
  function* copies(): Generator<string> {
    for (let count = 0, written = 0; written < size; count++) {
      const created_at = new Date(Date.UTC(2024, 0, 1) + count * 7919 % 1000 * 86_400_000).toISOString();
      const json = asciiJson({ ...chats[count % chats.length], uuid: digest(String(count)), created_at });
      written += json.length;
      yield json;
    }
  }
  writeExport(path, copies());
}

/** Writes a later export, in which every hundredth chat has one more message. */
export function writeLater(path: string, earlier: string): void {
  const updated_at = "2030-01-01T00:00:00Z";
  const message = { uuid: "added", sender: "human", text: "One more question", created_at: updated_at };
  const grown = (chat: JsonObject): JsonObject => ({
    ...chat,
    updated_at,
    chat_messages: [...asArray(chat.chat_messages), message],
  });
  writeExport(
    path,
    chatsIn(earlier).values().map((chat, at) => asciiJson(at % 100 === 50 ? grown(chat) : chat)),
  );
}
