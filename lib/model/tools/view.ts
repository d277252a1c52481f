import { firstWords, hasText } from "../../text/strings.ts";
import type { JsonObject } from "../../json.ts";
import { jsonPart } from "../parts.ts";
import type { Part, ToolBlock } from "../types.ts";

/** A longer subject is cut short in a summary. */
export const LONGEST_SUBJECT = 120;

/** What a call counts as when several are summed up, such as `["ran", "command"]`. */
export type CallKind = [verb: string, singular: string, plural?: string];

/** How a tool call reads, in any output format. */
export interface ToolView {
  /** One line that says what happened. */
  summary: string;
  /** The stretch of the summary that is the chat's text, as opposed to the archive's own words. */
  subject?: string;
  /** What was asked for. For a widget, what the person saw. */
  parts: Part[];
  /** What came back, when that differs from the result's own parts. */
  result?: Part[];
  /** Whether the call is itself the reply, and so is shown open. */
  answer?: boolean;
  /** For a widget, the arguments that it draws. The others are listed with its result. */
  drawn?: string[];
  /** What it counts as in a run of calls. */
  countsAs?: CallKind;
}

export type Presenter = (call: ToolBlock) => ToolView;

/** A summary such as `Recipe: Soup`, or just the label when there is no subject. */
export function titled(label: string, text: string): { summary: string; subject: string } {
  const subject = firstWords(text, LONGEST_SUBJECT);
  return { summary: label && subject ? `${label}: ${subject}` : label || subject, subject };
}

/** Arguments as a list, with long text and nested values set apart. `shown` names those to leave out. */
export function argumentParts(input: JsonObject, ...shown: string[]): Part[] {
  const lines: { text: string }[] = [];
  const long: Part[] = [];

  for (const name of Object.keys(input)) {
    const value = input[name];
    if (value === null || shown.includes(name)) continue;

    const text = typeof value === "string" ? value : JSON.stringify(value);
    if (text.length <= 120 && !text.includes("\n")) {
      if (hasText(text)) lines.push({ text: `${name}: ${text}` });
    } else long.push(typeof value === "string" ? { type: "code", text, label: name } : jsonPart(value, name));
  }

  return lines.length ? [{ type: "list", items: lines }, ...long] : long;
}
