import { hasText } from "../text/strings.ts";
import { isConversation, senderName } from "../model/item.ts";
import { type Outline, sectionAnchor } from "../model/outline.ts";
import { partText } from "../model/parts.ts";
import type { FileVersion } from "../model/replay.ts";
import { presentTool } from "../model/tools/present.ts";
import type { Document, Item, Message, Part } from "../model/types.ts";
import { CLAUDE, ME, type Passage, TITLE } from "./index_files.ts";

const lines = (...texts: string[]): string => texts.filter(Boolean).join("\n");

function partsText(parts: Part[]): string {
  return parts.map(partText).join("\n");
}

/** What a version adds. An edit is taken with the rest of its lines, as it may change half a word. */
function newText({ change, content }: FileVersion): string {
  const start = change.action === "write" || !change.text ? -1 : content?.indexOf(change.text) ?? -1;
  if (content === null || start < 0) return change.text;
  const end = content.indexOf("\n", start + change.text.length - 1);
  return content.slice(content.lastIndexOf("\n", start) + 1, end < 0 ? undefined : end);
}

function* messagePassages(message: Message, outline: Outline): Generator<Passage> {
  const role = message.sender === "human" ? ME : CLAUDE;
  const passage = (label: string, text: string): Passage => [role, `m-${message.uuid}`, label, text];
  for (const block of message.blocks) {
    if (block.type === "text") yield passage(senderName(message.sender), block.text);
    else if (block.type === "thinking") yield passage("Thinking", lines(block.text, ...block.summaries));
    else if (block.type === "tool") {
      for (const version of outline.versions.get(block) ?? []) {
        yield [role, version.anchor, version.title, lines(version.title, newText(version))];
      }
      // What came back is not searched, so it need not be worked through.
      const result = block.result && { ...block.result, parts: [] };
      const { summary, parts, answer } = presentTool({ ...block, result });
      const asked = partsText(parts);
      // A summary such as "Ran: ls" would say the command twice in a snippet.
      const heading = summary.replace(/: (.*?)…?$/, (all, subject) => asked.includes(subject) ? "" : all);
      yield passage(answer ? senderName(message.sender) : "Tool call", lines(heading, asked));
    }
  }
  for (const { name, text } of message.attachments) yield passage(name || "Pasted text", lines(name, text));
  yield passage("Attached", message.files.join("\n"));
}

function documentPassages({ sections }: Document): Passage[] {
  return sections.map(({ title, parts, file }, index) => {
    const content = file && !file.binary ? file.content : "";
    return [0, sectionAnchor(index), title, lines(title, partsText(parts), content)];
  });
}

/** All of an item's searchable text, the title first. What tools answered is left out. */
export function passagesOf(item: Item, outline: Outline, title: string): Passage[] {
  const body: Passage[] = isConversation(item)
    ? [
      [0, "", "Summary", item.summary],
      ...outline.branches.flatMap(({ messages }) => messages)
        .flatMap((message) => [...messagePassages(message, outline)]),
    ]
    : documentPassages(item);
  return [[TITLE, "", "", title], ...body.filter(([, , , text]) => hasText(text))];
}
