import { Failure } from "../errors.ts";
import { isObject, type JsonObject } from "../json.ts";
import { fromBytes } from "../text/strings.ts";
import type { Item } from "../model/types.ts";
import { readChat } from "./conversation.ts";
import { readDesignChat } from "./design_chat.ts";
import { readMemory, readOther, readProject, readReflections } from "./documents.ts";
import { readFrame } from "./frames.ts";

/** One conversation or document, cut out of an export but not parsed yet. */
export interface Source {
  kind: Item["kind"];
  uuid: string;
  /** One JSON object in UTF-8. */
  bytes: Uint8Array;
  /** Names it, and the file that it came from, in a message. */
  label: string;
}

const READERS: Record<Item["kind"], (raw: JsonObject, uuid: string) => Item> = {
  chat: readChat,
  design: readDesignChat,
  project: readProject,
  memory: readMemory,
  frame: readFrame,
  reflection: readReflections,
  other: readOther,
};

export function parseObject(bytes: Uint8Array): JsonObject {
  let value: unknown;
  try {
    value = JSON.parse(fromBytes(bytes));
  } catch {
    // The parser's own message quotes the private text around the fault.
    throw new Failure("its JSON is damaged");
  }
  if (!isObject(value)) throw new Failure("it is not a JSON object");
  return value;
}

export function toItem({ kind, uuid }: Pick<Source, "kind" | "uuid">, raw: JsonObject): Item {
  return READERS[kind](raw, uuid);
}
