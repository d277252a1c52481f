import { tryParse } from "../../json.ts";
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

/** A call's result with its JSON laid out, less whatever only acknowledges or repeats the call. */
export function tidyResult({ input, result }: ToolBlock): Part[] {
  return (result?.parts ?? []).flatMap((part): Part[] => {
    if (part.type !== "code" || part.language || result?.failed) return [part];
    if (part.text === "OK") return [];

    const value = indentable(part.text);
    if (value === undefined) return [part];

    return JSON.stringify(value) === JSON.stringify(input) ? [] : [jsonPart(value)];
  });
}
