import { Buffer } from "node:buffer";
import { digest } from "../hash.ts";
import { asArray, asObject, asObjects, asText, isObject, type JsonObject, tryParse } from "../json.ts";
import { firstWords, fromBytes, toBytes } from "../text/strings.ts";
import type { Item } from "../model/types.ts";
import { parseObject, type Source } from "./source.ts";

/** Something in an export that is not for the archive, and what to tell someone who brought only that. */
export interface Aside {
  reason: string;
  /** Whether it belongs in an export, and so is no fault beside conversations. */
  expected: boolean;
  /** Whether its name, or its being named, says that it should have held conversations. */
  essential?: boolean;
  /** The downloads that a manifest lists. */
  parts?: string[];
}

const MESSAGES_KEY = Buffer.from('"chat_messages"');
export const NEXT_STEP = "Give declaude the whole zip, or conversations.json";
const PERSONAL_KEYS = new Set([
  "creator",
  "authorName",
  "full_name",
  "email_address",
  "verified_phone_number",
  "owner_account",
]);

/** Serialises a side file's value without the account holder's name and contact details. */
function withoutPersonalDetails(value: JsonObject): Uint8Array {
  return toBytes(JSON.stringify(value, (key, entry) => PERSONAL_KEYS.has(key) ? undefined : entry));
}

/** A chat's own fields come before its messages, so they can be read without parsing the rest. */
function chatHead(bytes: Uint8Array): JsonObject | undefined {
  const at = Buffer.from(bytes.buffer, bytes.byteOffset, Math.min(bytes.length, 1 << 16)).indexOf(
    MESSAGES_KEY,
  );
  const head = at < 0 ? undefined : tryParse(`${fromBytes(bytes.subarray(0, at))}"chat_messages":null}`);
  return isObject(head) && asText(head.uuid) ? head : undefined;
}

function kindOf(raw: JsonObject): Item["kind"] | undefined {
  if ("chat_messages" in raw) return "chat";
  if ("docs" in raw || "prompt_template" in raw) return "project";
  if ("conversations_memory" in raw || "memory_files" in raw || "project_memories" in raw) return "memory";
  if ("reflections" in raw) return "reflection";
  if ("frame_files" in raw) return "frame";
  if (raw.uuid === raw.name && "uuid" in raw && "data" in raw) return "other";
  if (Array.isArray(raw.messages) && "uuid" in raw) return "design";
  if ("uuid" in raw && "name" in raw && "created_at" in raw) {
    return "is_private" in raw || "description" in raw ? "project" : "chat";
  }
}

function asideOf(raw: JsonObject): Aside {
  if ("data_files" in raw) {
    const parts = asObjects(raw.data_files).map((file) => asText(file.filename)).filter((name) =>
      /^[\w .()-]+$/.test(name)
    );
    const reason =
      `it is the export's manifest, which holds no chats. Download the files that it lists (${
        parts.join(", ")
      }) ` +
      "into one folder, and give declaude that folder";
    return { reason, expected: true, parts };
  }
  if ("email_address" in raw || "full_name" in raw) {
    return { reason: `it holds account details, not chats. ${NEXT_STEP}`, expected: true };
  }
  if ("login_events" in raw) {
    return { reason: `it holds the login history, not chats. ${NEXT_STEP}`, expected: true };
  }
  if ("mapping" in raw) {
    return {
      reason:
        "it is a ChatGPT export. declaude reads exports from claude.ai: Settings → Privacy → Export data",
      expected: false,
    };
  }
  return { reason: `it is JSON, but not from a claude.ai export. ${NEXT_STEP}`, expected: false };
}

/** How to name a conversation that cannot be parsed, from what its first bytes give away. */
export function describeBroken(bytes: Uint8Array, position: number): string {
  const head = fromBytes(bytes.subarray(0, 2000)).split('"chat_messages"')[0]!;
  const field = (key: string): string =>
    asText(tryParse(new RegExp(`"${key}"\\s*:\\s*("(?:[^"\\\\]|\\\\.)*")`).exec(head)?.[1] ?? ""));
  return describe(field("name"), field("uuid")) || `entry ${position}`;
}

function describe(title: string, uuid: string): string {
  return [title && `"${firstWords(title, 60)}"`, uuid && `(${firstWords(uuid, 40)})`].filter(Boolean).join(
    " ",
  );
}

/** Tells by its content what one JSON object of an export is. */
export function identify(bytes: Uint8Array, file: string): Source | Aside {
  const raw = chatHead(bytes) ?? parseObject(bytes);
  const kind = kindOf(raw);
  if (!kind) return asideOf(raw);
  const firstMessage = asObject(asArray(raw.chat_messages)[0]);
  // Without an id, what stays the same from one export to the next has to serve.
  const uuid = asText(raw.uuid) ||
    (kind === "memory" || kind === "reflection" ? asText(raw.account_uuid) || kind : "") ||
    digest(
      JSON.stringify([
        raw.created_at ?? raw.name,
        firstMessage.uuid,
        firstMessage.text ?? firstMessage.content,
      ]),
    );
  const label = `${describe(asText(raw.name ?? raw.title), uuid)} in "${file}"`;
  return {
    kind,
    uuid: uuid.toWellFormed(),
    label,
    bytes: kind === "chat" ? bytes : withoutPersonalDetails(raw),
  };
}
