import { localTime, monthName } from "../../time.ts";
import { unicodeEscape } from "../../json.ts";
import { baseName, hasText } from "../../text/strings.ts";
import type { Branch } from "../../model/branches.ts";
import type { Entry } from "../../model/entry.ts";
import { isConversation, KIND_NAMES, messageGist } from "../../model/item.ts";
import { sectionAnchor } from "../../model/outline.ts";
import type { Conversation, Document, Item } from "../../model/types.ts";
import type { OutputFormat, PageContext, Site } from "../format.ts";
import { earlierSectionNote, earlierTitlesNote } from "./earlier.ts";
import { linkToFile, messageNote } from "./message.ts";
import { partsNote } from "./parts.ts";
import { blocks, callout, fileLink, plain } from "./syntax.ts";

/** A YAML string. JSON's quoting is YAML's too, apart from characters that YAML forbids or breaks lines at. */
function quoted(text: string): string {
  return JSON.stringify(text).replace(/[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g, unicodeEscape);
}

/** Obsidian's tags hold no spaces or punctuation. */
function tagOf(category: string): string {
  return category.match(/[\p{L}\p{N}\p{M}_]+/gu)?.join("-") ?? category;
}

function frontMatter(item: Item, { entry, zone }: PageContext): string {
  const time = (key: string, moment: number | null): string[] =>
    moment === null ? [] : [`${key}: ${localTime(moment, zone).iso}`];
  return [
    "---",
    `title: ${quoted(entry.title)}`,
    `uuid: ${quoted(item.uuid)}`,
    ...time("created", item.createdAt),
    ...time("updated", item.updatedAt),
    ...isConversation(item) && item.model ? [`model: ${quoted(item.model)}`] : [],
    `tags: [${entry.categories.map((name) => quoted(tagOf(name))).join(", ")}]`,
    `categories: [${entry.categories.map(quoted).join(", ")}]`,
    "---",
  ].join("\n");
}

function conversationNote(conversation: Conversation, context: PageContext): string {
  const { branches } = context.outline;
  const others = branches.filter(({ current }) => !current);
  const messages = (branch: Branch, level: number): string =>
    branch.messages.map((message) => messageNote(message, level, context)).join("\n\n");
  const origin = ({ parent, choice, choices }: Branch): string => {
    const after = parent && `after “${plain(messageGist(parent.messages.at(-1)!, 60))}”`;
    const within = parent && !parent.current ? ` in branch ${others.indexOf(parent) + 1}` : "";
    return `*Alternative ${choice} of ${choices} ${after ?? "at the start"}${within}.*`;
  };
  return blocks(
    hasText(conversation.summary) && callout("summary", "Summary", conversation.summary),
    branches.filter(({ current }) => current).map((branch) => messages(branch, 2)).join("\n\n"),
    others.map((branch, at) => blocks(`## Other branch ${at + 1}`, origin(branch), messages(branch, 3))).join(
      "\n\n",
    ),
  );
}

function documentNote({ sections }: Document, context: PageContext): string {
  const files = new Map(context.outline.files.map((file) => [file.anchor, file.name]));
  return sections.map((section, at) => {
    const { title, parts } = section;
    const name = files.get(sectionAnchor(at));
    return blocks(
      `## ${plain(title)}`,
      partsNote(parts),
      name && linkToFile(name, name, context),
      earlierSectionNote(section, context),
    );
  }).join("\n\n");
}

function note(item: Item, context: PageContext): string {
  const { entry, hasSource } = context;
  return blocks(
    frontMatter(item, context),
    `# ${plain(entry.title)}`,
    hasSource && fileLink("Original JSON", `${baseName(entry.stem)}.json`),
    earlierTitlesNote(item, context),
    isConversation(item) ? conversationNote(item, context) : documentNote(item, context),
  ) + "\n";
}

function index({ entries }: Site): string {
  const line = ({ day, title, stem, categories }: Entry): string =>
    `- ${[day, fileLink(title, `${stem}.md`), plain(categories.join(", "))].filter(Boolean).join(" · ")}`;
  const chatsFirst = entries.toSorted((a, b) => Number(a.kind !== "chat") - Number(b.kind !== "chat"));
  const groups = Map.groupBy(
    chatsFirst,
    ({ kind, day }) => kind === "chat" ? monthName(day) : KIND_NAMES[kind],
  );
  return blocks(
    "# Claude archive",
    ...[...groups].map(([name, group]) => `## ${name}\n\n${group.map(line).join("\n")}`),
  ) + "\n";
}

/** Notes for Obsidian or pandoc: front matter, then each reply's Markdown exactly as it was written. */
export function markdownFormat(): OutputFormat {
  return {
    extension: "md",
    renderItem: note,
    renderSite: (site) => [{ path: "index.md", content: index(site) }],
  };
}
