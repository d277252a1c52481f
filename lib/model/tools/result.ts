import { tryParse } from "../../json.ts";
import { jsonPart } from "../parts.ts";
import type { Part, ToolBlock } from "../types.ts";

/** Longer JSON stays on one line: indenting it would swell the page for text that nobody reads through. */
const LONGEST_INDENTED = 20_000;

/** A call's result with its JSON laid out, less whatever only acknowledges or repeats the call. */
export function tidyResult({ input, result }: ToolBlock): Part[] {
  return (result?.parts ?? []).flatMap((part): Part[] => {
    if (part.type !== "code" || part.language || result?.failed) return [part];
    if (part.text === "OK") return [];
    // Parsing would round a number of sixteen digits or more.
    const tidy = part.text.length <= LONGEST_INDENTED && /^[[{]/.test(part.text) &&
      !/[\d.]{16}/.test(part.text);
    const value = tidy ? tryParse(part.text) : undefined;
    if (value === undefined) return [part];
    return JSON.stringify(value) === JSON.stringify(input) ? [] : [jsonPart(value)];
  });
}
