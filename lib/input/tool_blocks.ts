import { asArray, asObject, asObjects, asText, isObject, type JsonObject } from "../json.ts";
import { hasText } from "../text/strings.ts";
import { jsonPart } from "../model/parts.ts";
import type { ListItem, Part, ToolBlock, ToolResult } from "../model/types.ts";
import { readFileChanges } from "./file_changes.ts";

export function toolCall(name: string, rawInput: unknown, result: ToolResult | null = null): ToolBlock {
  const input = isObject(rawInput) ? rawInput : rawInput ? { input: rawInput } : {};
  return { type: "tool", name, input, result, changes: readFileChanges(name, input) };
}

function link(page: JsonObject): ListItem {
  const url = asText(page.page_url) || asText(page.url);
  const detail = asText(asObject(page.metadata).site_domain) || asText(page.source);
  return { text: asText(page.title) || url, url, detail, more: asText(page.text) };
}

function resultParts(item: unknown): Part[] {
  const entry = typeof item === "string" ? { type: "text", text: item } : asObject(item);
  switch (entry.type) {
    case "text":
      return hasText(asText(entry.text)) ? [{ type: "code", text: asText(entry.text) }] : [];
    case "knowledge":
      return [{ type: "list", items: [link(entry)] }];
    case "image_gallery":
      return [{ type: "list", items: asObjects(entry.images).map(link) }];
    case "local_resource":
      return [{ type: "file", path: asText(entry.file_path) || asText(entry.name) }];
    case "image":
      return [{ type: "text", text: "An image, which the export does not hold." }];
    default:
      return item === null || item === undefined ? [] : [jsonPart(item)];
  }
}

export function readResult(block: JsonObject): ToolResult {
  const parts: Part[] = [];
  for (
    const part of (Array.isArray(block.content) ? asArray(block.content) : [block.content]).flatMap(
      resultParts,
    )
  ) {
    const previous = parts.at(-1);
    if (part.type === "list" && previous?.type === "list") previous.items.push(...part.items);
    else parts.push(part);
  }
  // These restate the content, so they matter only when it is empty.
  if (parts.length === 0) {
    parts.push(...resultParts(block.structured_content ?? block.display_content ?? block.message));
  }
  return { failed: block.is_error === true, parts };
}
