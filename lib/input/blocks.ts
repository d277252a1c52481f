import { asArray, asObject, asText, isObject, type JsonObject } from "../json.ts";
import { hasText } from "../text/strings.ts";
import type { Block, Message, ToolBlock } from "../model/types.ts";
import { readCitations } from "./citations.ts";
import { splitReply } from "./legacy_text.ts";
import { readResult, toolCall } from "./tool_blocks.ts";

function textBlocks(text: string, cited: unknown, sender: Message["sender"], flat = false): Block[] {
  if (!hasText(text)) return [];
  const citations = readCitations(cited, text);
  return sender === "human" ? [{ type: "text", text, citations }] : splitReply(text, citations, flat);
}

function plainBlocks(block: JsonObject, sender: Message["sender"]): Block[] {
  const unknown: Block[] = [{ type: "unknown", name: asText(block.type) || "untyped", data: block }];
  const title = asText(block.title);
  switch (block.type) {
    case "text":
      return typeof block.text === "object" && block.text
        ? unknown
        : textBlocks(asText(block.text), block.citations, sender);
    case "thinking": {
      const text = asText(block.thinking ?? block.text);
      const summaries = asArray(block.summaries).map((entry) =>
        asText(entry) || asText(asObject(entry).summary)
      ).filter(hasText);
      return hasText(text) || summaries.length ? [{ type: "thinking", text, summaries }] : [];
    }
    case "token_budget":
      return [];
    case "injected_prompt_block":
      return typeof block.prompt === "string" ? [{ type: "injected", text: block.prompt }] : unknown;
    case "voice_note":
      return [
        { type: "notice", text: title ? `Voice note: ${title}` : "Voice note" },
        ...textBlocks(asText(block.text), null, sender),
      ];
    case "document":
    case "image":
      return [{
        type: "notice",
        text: `${title || (block.type === "image" ? "An image" : "A document")} (not in the export)`,
      }];
    case "flag": {
      const helpline = Object.values(asObject(block.helpline)).map(asText).filter(hasText);
      return [{ type: "notice", text: [`Safety notice: ${asText(block.flag)}`, ...helpline].join(" · ") }];
    }
    default:
      return unknown;
  }
}

/** A call that has no result yet. */
interface Waiting {
  id: string;
  call: ToolBlock;
}

/**
 * Which call a result belongs to, or -1. Older exports have no ids: there the `count` results that stand
 * together answer the last `count` calls, in order.
 */
function answered(waiting: Waiting[], result: JsonObject, count: number): number {
  const [id, name] = [asText(result.tool_use_id), asText(result.name)];
  const fits = (open: Waiting): boolean => id && open.id ? open.id === id : !name || open.call.name === name;
  const recent = waiting.findIndex((open, at) => at >= waiting.length - count && fits(open));
  return recent < 0 ? waiting.findLastIndex(fits) : recent;
}

/** A message's blocks, each tool call joined with its result. `text` counts only where `content` has nothing. */
export function readBlocks(message: JsonObject, sender: Message["sender"]): Block[] {
  const blocks: Block[] = [];
  const waiting: Waiting[] = [];
  const content = (Array.isArray(message.content) ? message.content : [message.content])
    .map((entry): JsonObject => isObject(entry) ? entry : { type: "text", text: entry });
  let resultsEnd = 0;
  content.forEach((block, index) => {
    if (block.type === "tool_use") {
      const call = toolCall(asText(block.name), block.input);
      waiting.push({ id: asText(block.id), call });
      blocks.push(call);
    } else if (block.type === "tool_result") {
      for (resultsEnd = Math.max(resultsEnd, index); content[resultsEnd]?.type === "tool_result";) {
        resultsEnd++;
      }
      const at = answered(waiting, block, resultsEnd - index);
      if (at < 0) blocks.push(toolCall(asText(block.name), {}, readResult(block)));
      else waiting.splice(at, 1)[0]!.call.result = readResult(block);
    } else blocks.push(...plainBlocks(block, sender));
  });
  return blocks.length ? blocks : textBlocks(asText(message.text), null, sender, true);
}
