import { prettyJson } from "../base/json.ts";
import type { Chart, Part } from "./types.ts";

export function jsonPart(value: unknown, label?: string): Part {
  return { type: "code", text: prettyJson(value), language: "json", label };
}

/** A heading, paragraph or the like, or nothing when there is no text for it. */
export function optional(type: "heading" | "text" | "markdown", text: string): Part[] {
  return text.trim() ? [{ type, text }] : [];
}

/** A chart's numbers as a table with a header row. */
export function chartRows({ labels, series, unit }: Chart): string[][] {
  return [
    [unit, ...series.map(({ name }) => name)],
    ...labels.map((label, at) => [label, ...series.map(({ values }) => String(values[at] ?? ""))]),
  ];
}

/** The words that a part shows. */
export function partText(part: Part): string {
  switch (part.type) {
    case "list":
      return part.items.flatMap(({ text, detail }) => detail ? [text, detail] : [text]).join("\n");
    case "table":
      return part.rows.map((row) => row.join(" ")).join("\n");
    case "chart":
      return partText({ type: "table", rows: chartRows(part.chart) });
    case "map":
      return "";
    case "file":
      return part.path;
    default:
      return part.text;
  }
}
