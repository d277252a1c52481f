import { writeAll } from "../../lib/disk.ts";
import { type JsonObject, unicodeEscape } from "../../lib/json.ts";
import { toBytes } from "../../lib/text/strings.ts";
import { InventedText } from "./invented_text.ts";

/** Each kind of content's share of the bytes. The rest is the flat `text` copy, ids and times. */
const SHARES = { text: 0.13, calls: 0.23, results: 0.31, thinking: 0.07, attachments: 0.03 };
type Kind = keyof typeof SHARES;

/** The bytes written, by kind, and each conversation's size. */
export interface Shape {
  bytes: Record<Kind, number>;
  sizes: number[];
}

const asciiJson = (value: unknown): string =>
  JSON.stringify(value).replace(/[\u0080-\uffff]/g, unicodeEscape);

/** Log-normal with a median of 6 KB and a 90th percentile of 170 KB, up to 2 MB. */
function sizeAt(quantile: number): number {
  const deviations = 4.91 * (quantile ** 0.14 - (1 - quantile) ** 0.14);
  return Math.min(2e6, 6000 * Math.exp(2.61 * deviations));
}

function toolUse(text: InventedText, callBytes: number, resultBytes: number): [JsonObject, JsonObject] {
  const id = `toolu_${text.uuid()}`;
  const pair = (
    name: string,
    input: JsonObject,
    shown: unknown,
    content: JsonObject[],
  ): [JsonObject, JsonObject] => [
    { type: "tool_use", id, name, input, message: text.words(3), display_content: shown },
    { type: "tool_result", tool_use_id: id, name, content, is_error: false },
  ];
  const said = (body: string): JsonObject[] => [{ type: "text", text: body }];
  const roll = text.random();
  if (roll < 0.15) {
    const pages = Array.from({ length: 5 }, () => (
      {
        type: "knowledge",
        title: text.words(6),
        url: `https://example.com/${text.word()}`,
        text: text.prose(resultBytes / 3),
      }
    ));
    return pair("web_search", { query: text.words(5) }, null, pages);
  }
  if (roll < 0.35) {
    return pair(
      "Notes:append",
      { title: text.words(3), body: text.prose(callBytes) },
      null,
      said(text.prose(resultBytes)),
    );
  }
  const code = text.code(callBytes * 0.43);
  const shown = { type: "json_block", json_block: JSON.stringify({ language: "python", code }) };
  if (roll < 0.5) {
    return pair(
      "create_file",
      { path: `/home/claude/${text.word()}.py`, file_text: code, description: text.words(4) },
      shown,
      said("File created"),
    );
  }
  const output = JSON.stringify({ returncode: 0, stdout: text.code(resultBytes), stderr: "" });
  return pair("bash_tool", { command: code, description: text.words(4) }, shown, said(output));
}

function conversation(
  text: InventedText,
  size: number,
  begun: number,
  shape: Shape,
  written: number,
): string {
  const messages: JsonObject[] = [];
  let own = 0;
  // Small chats are all text, so the large ones make up whichever kinds have fallen behind.
  const owed = (kind: Kind, turn: number): number =>
    (written + own + turn) * SHARES[kind] - shape.bytes[kind];
  const counted = <T>(kind: Kind, value: T): T => (shape.bytes[kind] += asciiJson(value).length, value);
  const add = (sender: string, content: JsonObject[], attachments: JsonObject[] = []): void => {
    const time = new Date(begun + messages.length * 60_000).toISOString();
    const flat = content.map((block) => block.text ?? block.thinking ?? "").join("");
    const parent_message_uuid = messages.at(-1)?.uuid ?? "00000000-0000-4000-8000-000000000000";
    messages.push({
      uuid: text.uuid(),
      text: flat,
      content,
      sender,
      created_at: time,
      updated_at: time,
      attachments,
      files: [],
      parent_message_uuid,
    });
    own += asciiJson(messages.at(-1)).length;
  };
  do {
    const turn = Math.min(size - own, text.between(8_000, 30_000));
    const small = size < 12_000;
    const pasted = !small && owed("attachments", turn) > 6000
      ? [counted("attachments", { file_name: `${text.word()}.txt`, extracted_content: text.prose(6000) })]
      : [];
    add("human", [{ type: "text", text: counted("text", text.prose(text.between(30, 300))) }], pasted);
    const reply: JsonObject[] = [];
    if (!small && owed("thinking", turn) > 200) {
      reply.push({
        type: "thinking",
        thinking: counted("thinking", text.prose(Math.min(6000, owed("thinking", turn)))),
      });
    }
    for (let calls = 0; !small && calls < 8 && owed("calls", turn) > 500; calls++) {
      const [call, result] = toolUse(
        text,
        text.between(500, 4000),
        Math.min(8000, Math.max(100, owed("results", turn) / 2)),
      );
      reply.push(counted("calls", call), counted("results", result));
    }
    const length = small ? (turn - 1300) / 2.2 : Math.max(300, Math.min(5000, owed("text", turn)));
    add("assistant", [...reply, {
      type: "text",
      text: counted("text", text.markdown(length)),
      citations: [],
    }]);
  } while (own < size - 3000);
  const [created_at, updated_at] = [messages[0]!.created_at, messages.at(-1)!.created_at];
  return asciiJson({
    uuid: text.uuid(),
    name: text.words(text.between(3, 7)),
    summary: "",
    created_at,
    updated_at,
    chat_messages: messages,
  });
}

/** Writes a seeded export: one line of ASCII. 2,300 conversations come to about 200 MB. */
export function writeInventedExport(path: string, conversations: number, seed = 1): Shape {
  const text = new InventedText(seed);
  const shape: Shape = { bytes: { text: 0, calls: 0, results: 0, thinking: 0, attachments: 0 }, sizes: [] };
  const sizes = Array.from(
    { length: conversations },
    (_, at) => ({ size: sizeAt((at + 0.5) / conversations), order: text.random() }),
  )
    .sort((a, b) => a.order - b.order);
  using file = Deno.createSync(path);
  let written = 0;
  for (const { size } of sizes) {
    const json = conversation(
      text,
      size,
      Date.UTC(2024, 0, 1) + text.random() * 3 * 365 * 86_400_000,
      shape,
      written,
    );
    writeAll(file, toBytes((written ? "," : "[") + json));
    written += json.length + 1;
    shape.sizes.push(json.length);
  }
  writeAll(file, toBytes("]"));
  return shape;
}
