import { isObject, type JsonObject, tryParse } from "../../json.ts";
import { jsonPart } from "../parts.ts";
import type { Part, ToolBlock } from "../types.ts";

/** Longer JSON stays on one line: indenting it would swell the page for text that nobody reads through. */
const LONGEST_INDENTED = 20_000;

/** The value of a text that is JSON and can be indented without harm; else undefined. */
function indentable(text: string): unknown {
  // Parsing would round a number of sixteen digits or more.
  const safe = text.length <= LONGEST_INDENTED && /^[[{]/.test(text) && !/[\d.]{16}/.test(text);
  return safe ? tryParse(text) : undefined;
}

/** Whether a result only repeats the input. Its first key mostly tells that it does not. */
function isEcho(value: unknown, input: JsonObject): boolean {
  return isObject(value) && Object.keys(value)[0] === Object.keys(input)[0] &&
    JSON.stringify(value) === JSON.stringify(input);
}

/** A call's result with its JSON laid out, less whatever only acknowledges or repeats the call. */
export function tidyResult({ input, result }: ToolBlock): Part[] {
  if (!result || result.failed) return result?.parts ?? [];

  const tidied: Part[] = [];
  for (const part of result.parts) {
    const text = part.type === "code" && !part.language ? part.text : "";
    if (text === "OK") continue;

    const value = indentable(text);
    if (value === undefined) tidied.push(part);
    else if (!isEcho(value, input)) tidied.push(jsonPart(value));
  }
  return tidied;
}
