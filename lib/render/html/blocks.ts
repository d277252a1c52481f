import { type Content, type Html, markup } from "../../markup/html.ts";
import { lookUp, prettyJson } from "../../json.ts";
import { firstWords, hasText } from "../../text/strings.ts";
import { presentTool, presentUnreplayed } from "../../model/tools/present.ts";
import { tally } from "../../model/tools/tally.ts";
import type { ToolView } from "../../model/tools/view.ts";
import type { Block, Message, ThinkingBlock, ToolBlock } from "../../model/types.ts";
import { collapsible, note } from "./collapsible.ts";
import { fileLinks } from "./deliveries.ts";
import type { BlockRenderer } from "./options.ts";
import type { Page } from "./page.ts";
import { promptHtml } from "./prompt.ts";
import { toolHtml } from "./tool.ts";
import { versionCards } from "./versions.ts";

/** A block, rendered. */
interface Piece {
  block: Block;
  html: Html;
  /** For a tool call. */
  view?: Required<ToolView>;
  /** Whether it is work towards the reply, which may fold together with its neighbours. */
  step: boolean;
}

function thinkingHtml({ text, summaries }: ThinkingBlock, { prose }: Page): Html {
  const gist = summaries.at(-1) ?? "";
  const line = firstWords(gist, 160);
  const others = line === gist ? summaries.slice(0, -1) : summaries;
  return collapsible("thinking", markup`<b>Thinking</b> ${line}`, [
    others.length > 0 && markup`<ul dir="auto">${others.map((summary) => markup`<li>${summary}</li>`)}</ul>`,
    hasText(text) && prose.markdown(text),
  ]);
}

function plainHtml(block: Exclude<Block, ToolBlock>, sender: Message["sender"], page: Page): Html {
  const { prose } = page;
  switch (block.type) {
    case "text":
      return sender === "human"
        ? promptHtml(block.text, page)
        : prose.markdown(block.text, block.citations, fileLinks(block, page));
    case "thinking":
      return thinkingHtml(block, page);
    case "injected":
      return block.title
        ? collapsible("injected", block.title, prose.markdown(block.text))
        : collapsible("injected", "Added by claude.ai, not your words", prose.code(block.text, "", "later"));
    case "notice":
      return note(block.text);
    case "unknown":
      return collapsible(
        "unknown",
        `Content of an unfamiliar kind: ${block.name}`,
        prose.code(prettyJson(block.data), "json", "later"),
      );
  }
}

function pieceOf(block: Block, sender: Message["sender"], page: Page): Piece {
  const { blocks, tools } = page.options;
  const ownBlock = blocks?.[block.type] as BlockRenderer<Block> | undefined;
  const replaced = (standard: () => Html): Html => ownBlock ? ownBlock(block, standard) : standard();
  if (block.type !== "tool") {
    return { block, html: replaced(() => plainHtml(block, sender, page)), step: block.type === "thinking" };
  }
  const view = page.earlier ? presentUnreplayed(block) : presentTool(block);
  const standard = (): Html => replaced(() => toolHtml(block, view, page));
  const ownTool = lookUp(tools, block.name);
  return {
    block,
    view,
    html: ownTool ? ownTool(block, standard) : standard(),
    step: !view.answer && !ownTool,
  };
}

/** Neighbouring steps as one line, followed by the files that they finished. */
function runHtml(run: Piece[], page: Page): Content {
  const shown = run.filter(({ html }) => !html.isEmpty);
  const steps = shown.map(({ html }) => html);
  const deeds = shown.flatMap(({ view }) => view ? [view.deed] : []);
  const failed = shown.filter(({ block }) => block.type === "tool" && block.result?.failed).length;
  const line = [tally(deeds), failed > 0 && markup` · <em class="failed">${failed} failed</em>`];
  return [
    deeds.length > 1 ? collapsible("run", line, steps) : steps,
    run.map(({ block }) => block.type === "tool" && versionCards(block, page)),
  ];
}

export function blocksHtml({ blocks, sender }: Message, page: Page): Content {
  const runs: Piece[][] = [];
  for (const block of blocks) {
    const piece = pieceOf(block, sender, page);
    if (piece.step && runs.at(-1)?.[0]?.step) runs.at(-1)!.push(piece);
    else runs.push([piece]);
  }
  return runs.map((run) => runHtml(run, page));
}
