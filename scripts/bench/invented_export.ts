import { writeAll } from "../../lib/disk.ts";
import { type JsonObject, unicodeEscape } from "../../lib/json.ts";
import { toBytes } from "../../lib/text/strings.ts";
import { InventedText, type Language } from "./invented_text.ts";
import { type Call, InventedTools } from "./invented_tools.ts";

type Kind = "results" | "text" | "calls" | "text again" | "display" | "thinking" | "attachments";

/** The bytes written, by kind, and each conversation's size. */
export interface Shape {
  bytes: Record<Kind, number>;
  sizes: number[];
}

const ROOT = "00000000-0000-4000-8000-000000000000";
const LANGUAGES: Language[] = [...Array<Language>(17).fill("en"), "es", "de", "ja"];
const PLACEHOLDER = "\n```\nThis block is not supported on your current device yet.\n```\n";
/** A smaller chat is all talk. */
const SMALLEST_WITH_TOOLS = 20_000;

export const asciiJson = (value: unknown): string =>
  JSON.stringify(value).replace(/[\u0080-\uffff]/g, unicodeEscape);

/** Log-normal with a median of 6 KB and a 90th percentile of 170 KB, up to 2 MB. */
function sizeAt(quantile: number): number {
  const deviations = 4.91 * (quantile ** 0.14 - (1 - quantile) ** 0.14);
  return Math.min(2e6, 6000 * Math.exp(2.61 * deviations));
}

/** One conversation, grown turn by turn. */
class InventedChat {
  #messages: JsonObject[] = [];
  #size = 0;
  #tools: InventedTools;

  constructor(private text: InventedText, private begun: number, private shape: Shape) {
    this.#tools = new InventedTools(text);
  }

  #counted<T>(kind: Kind, value: T): T {
    this.shape.bytes[kind] += asciiJson(value).length;
    return value;
  }

  get #time(): string {
    return new Date(this.begun + this.#messages.length * 60_000).toISOString().replace("Z", "000Z");
  }

  #block(kind: Kind, fields: JsonObject): JsonObject {
    return this.#counted(kind, { start_timestamp: this.#time, stop_timestamp: this.#time, ...fields });
  }

  #toolBlocks({ name, input, result, shownCall, shownResult }: Call): JsonObject[] {
    const id = `toolu_${this.text.uuid()}`;
    const call = this.#block("calls", { type: "tool_use", id, name, input, message: this.text.words(3) });
    const answer = this.#block("results", {
      type: "tool_result",
      tool_use_id: id,
      name,
      content: result,
      is_error: false,
    });
    return [
      { ...call, display_content: this.#counted("display", shownCall ?? null) },
      { ...answer, display_content: this.#counted("display", shownResult ?? null) },
    ];
  }

  #add(sender: string, content: JsonObject[], attachments: JsonObject[] = []): void {
    const flat = content.map(({ type, text }) => text ?? (type === "tool_use" ? PLACEHOLDER : ""));
    const message = {
      uuid: this.text.uuid(),
      text: this.#counted("text again", flat.join("")),
      content,
      sender,
      created_at: this.#time,
      updated_at: this.#time,
      attachments,
      files: [],
      parent_message_uuid: this.#messages.at(-1)?.uuid ?? ROOT,
    };
    this.#messages.push(message);
    this.#size += asciiJson(message).length;
  }

  #addTurn(withTools: boolean, replyLength: number): void {
    const { text } = this;
    const pasted = withTools && text.random() < 0.07
      ? [
        this.#counted("attachments", {
          file_name: `${text.name()}.txt`,
          extracted_content: text.prose(6000),
        }),
      ]
      : [];
    this.#add(
      "human",
      [this.#block("text", { type: "text", text: text.prose(text.between(30, 300)) })],
      pasted,
    );

    const work: JsonObject[] = [];
    if (withTools && text.random() < 0.5) {
      work.push(
        this.#block("thinking", {
          type: "thinking",
          thinking: text.prose(1700),
          summaries: [{ summary: text.words(7) }],
        }),
      );
    }
    for (let calls = withTools ? text.oneOf([0, 0, 1, 2, 3, 6]) : 0; calls > 0; calls--) {
      work.push(...this.#tools.next().flatMap((call) => this.#toolBlocks(call)));
    }

    const reply = ` ${text.markdown(replyLength)}`;
    const details = { type: "web_search_citation", url: `https://example.com/${text.name()}` };
    const citations = work.some(({ name }) => name === "web_search")
      ? [{ uuid: text.uuid(), start_index: 1, end_index: reply.indexOf(".") + 1, details }]
      : [];
    this.#add("assistant", [...work, this.#block("text", { type: "text", text: reply, citations })]);
  }

  #summary(): string {
    const { text } = this;
    return `**Conversation Overview**\n\nThe user asked about ${text.prose(500)} Claude ${
      text.prose(500)
    }\n\n` +
      `**Tool Knowledge**\n\n${text.prose(200)}`;
  }

  /** As JSON of about `size` bytes. */
  grownTo(size: number): string {
    const { text } = this;
    const created_at = this.#time;
    const summary = size > 4000 && text.random() < 0.7 ? this.#summary() : "";
    this.#size = summary.length;
    do {
      this.#addTurn(
        size >= SMALLEST_WITH_TOOLS,
        Math.min((size - this.#size - 1300) / 2.2, text.between(200, 2600)),
      );
    } while (this.#size < size - 2000);

    const name = text.words(text.between(3, 7));
    return asciiJson({
      uuid: text.uuid(),
      name,
      summary,
      created_at,
      updated_at: this.#time,
      chat_messages: this.#messages,
    });
  }
}

/** Writes chats as one JSON array. */
export function writeExport(path: string, chats: Iterable<string>): void {
  using file = Deno.createSync(path);
  let separator = "[";
  for (const json of chats) {
    writeAll(file, toBytes(separator + json));
    separator = ",";
  }
  writeAll(file, toBytes("]"));
}

/** Writes a seeded export with chats of these sizes, as one line of ASCII. */
export function writeChatsSized(path: string, sizes: number[], seed = 1): Shape {
  const text = new InventedText(seed);
  const bytes = { results: 0, text: 0, calls: 0, "text again": 0, display: 0, thinking: 0, attachments: 0 };
  const shape: Shape = { bytes, sizes: [] };
  const shuffled = sizes.map((size) => ({ size, order: text.random() })).sort((a, b) => a.order - b.order);

  writeExport(
    path,
    shuffled.values().map(({ size }) => {
      text.speak(text.oneOf(LANGUAGES));
      const begun = Date.UTC(2024, 0, 1) + Math.floor(text.random() * 3 * 365 * 86_400_000);
      const json = new InventedChat(text, begun, shape).grownTo(size);
      shape.sizes.push(json.length);
      return json;
    }),
  );
  return shape;
}

/** Writes a seeded export with real ones' spread of sizes. 2,300 conversations come to about 200 MB. */
export function writeInventedExport(path: string, conversations: number, seed = 1): Shape {
  return writeChatsSized(
    path,
    Array.from({ length: conversations }, (_, at) => sizeAt((at + 0.5) / conversations)),
    seed,
  );
}
