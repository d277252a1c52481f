import { asText } from "../../json.ts";
import { counted } from "../../text/strings.ts";
import type { ToolResult } from "../types.ts";
import { argumentParts, type CallKind, LONGEST_SUBJECT, type Presenter, titled } from "./view.ts";

function countHits(result: ToolResult | null): number {
  const parts = result?.parts ?? [];
  return parts.reduce((sum, part) => sum + (part.type === "list" ? part.items.length : 0), 0);
}

/** A tool that looks something up, named by the first of `keys` that it was given. */
export function lookup(action: string, countsAs: CallKind, ...keys: string[]): Presenter {
  return ({ input, result }) => {
    const key = keys.find((key) => asText(input[key])) ?? "";
    const text = asText(input[key]);
    const { summary, subject } = titled(action, text);
    const hits = keys.includes("query") ? countHits(result) : 0;

    return {
      summary: hits ? `${summary} (${counted(hits, "result")})` : summary,
      subject,
      countsAs,
      parts: text.length <= LONGEST_SUBJECT ? argumentParts(input, key) : argumentParts(input),
    };
  };
}

export function search(action: string): Presenter {
  return lookup(action, ["ran", "search", "searches"], "query");
}
