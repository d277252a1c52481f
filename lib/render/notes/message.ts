import { localTime } from "../../time.ts";
import { prettyJson } from "../../json.ts";
import { baseName } from "../../text/strings.ts";
import { filePath } from "../../model/entry.ts";
import { senderName } from "../../model/item.ts";
import type { FileVersion } from "../../model/replay.ts";
import { presentTool, presentUnreplayed } from "../../model/tools/present.ts";
import type { Block, Message, ToolBlock } from "../../model/types.ts";
import type { PageContext } from "../format.ts";
import { earlierNote } from "./earlier.ts";
import { partsNote, sourcesNote } from "./parts.ts";
import { asTyped, blocks, callout, fenced, fileLink, plain, selfContained } from "./syntax.ts";

export function linkToFile(title: string, name: string, { entry }: PageContext): string {
  return `File: ${fileLink(title, filePath(baseName(entry.stem), name))}`;
}

function versionNote({ change, language, number, title, content, citations }: FileVersion): string {
  const marked = (text: string, sign: string): string => text && `${text.replace(/^/gm, sign)}\n`;
  return blocks(
    `${plain(title)}, version ${number}${
      content === null ? " (the export does not hold the file that this changed)" : ""
    }:`,
    change.action === "write"
      ? fenced(change.text, language)
      : fenced(marked(change.oldText, "-") + marked(change.text, "+"), "diff"),
    change.action === "write" && sourcesNote(change.text, citations),
  );
}

function toolNote(call: ToolBlock, context: PageContext): string {
  const replayed = context.outline.versions.has(call);
  const { summary, parts, result, answer } = replayed ? presentTool(call) : presentUnreplayed(call);
  const versions = context.outline.versions.get(call) ?? [];
  const mention = (path: string): string => {
    const held = context.outline.mentioned.get(call)?.get(path);
    if (held?.fileName) return linkToFile(held.title, held.fileName, context);
    return `File: ${plain(path)} (${held ? "an earlier version, shown above" : "missing from the export"})`;
  };
  const returned = partsNote(result, mention);
  if (answer) {
    return blocks(
      `**${plain(summary)}**`,
      partsNote(parts, mention),
      returned && callout("info", "Result", returned),
    );
  }
  const failed = call.result?.failed;
  const body = blocks(
    partsNote(parts, mention),
    ...versions.map(versionNote),
    returned && `Result:\n\n${returned}`,
  );
  return blocks(
    callout(failed ? "failure" : "info", failed ? `${summary} (failed)` : summary, body),
    ...versions.map(({ title, fileName }) => fileName ? linkToFile(title, fileName, context) : ""),
  );
}

function blockNote(block: Block, { sender }: Message, context: PageContext): string {
  switch (block.type) {
    case "text":
      return blocks(
        (sender === "human" ? asTyped : selfContained)(block.text),
        sourcesNote(block.text, block.citations),
      );
    case "thinking":
      return callout(
        "abstract",
        "Thinking",
        blocks(block.summaries.map((line) => `- ${plain(line)}`).join("\n"), block.text),
      );
    case "tool":
      return toolNote(block, context);
    case "injected":
      return callout("warning", "Added by claude.ai, not your words", fenced(block.text));
    case "notice":
      return `*${plain(block.text)}*`;
    case "unknown":
      return callout("question", `Unknown block: ${block.name}`, fenced(prettyJson(block.data), "json"));
  }
}

function contentNote(message: Message, context: PageContext): string {
  return blocks(
    ...message.attachments.map(({ name, text }) =>
      callout("note", `Attachment: ${name || "pasted text"}`, fenced(text))
    ),
    ...message.files.map((name) => `File: ${plain(name || "unnamed")} (the export holds only its name)`),
    ...message.blocks.map((block) => blockNote(block, message, context)),
  );
}

export function messageNote(message: Message, level: number, context: PageContext): string {
  const when = message.createdAt === null ? undefined : localTime(message.createdAt, context.zone);
  const time = when ? ` · ${when.day} ${when.time} ${when.offset}` : "";
  const earlier = (message.earlier ?? []).map((version) =>
    earlierNote(version.date, contentNote({ ...message, ...version }, context), context)
  );

  return blocks(
    `${"#".repeat(level)} ${senderName(message.sender)}${time}`,
    contentNote(message, context),
    ...earlier,
  );
}
