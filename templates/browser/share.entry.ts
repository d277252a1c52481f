/// <reference lib="dom" />
// What the Share menu does. It reads the chat from the page, so an archive needs no second copy of it.
import { Html, markup } from "../../lib/markup/html.ts";
import { diagramHtml } from "../../lib/render/prose/diagram.ts";
import type { Extra } from "../../lib/share/extras.ts";
import { writeMarkdown } from "../../lib/share/markdown/writer.ts";
import { pageMain, type PageWriting, writePage } from "../../lib/share/page.ts";
import type { Chapter } from "../../lib/share/tree.ts";
import { slug } from "../../lib/text/file_names.ts";
import { all, make, sourceIn } from "./page/dom.ts";
import { readChapter } from "./share/read_chapter.ts";
import type {} from "./share_word.entry.ts";

export type ShareAction = "markdown" | "page" | "word" | "print";

/** What page.js does for this script, since it keeps the state for both. */
interface PageScript {
  drawDiagrams(within: ParentNode): Promise<void>;
  loadScript(path: string): Promise<void>;
}

declare global {
  /** Shares the chat, and gives a line that says what happened. */
  var declaudeShare: (action: ShareAction, extras: Extra[], page: PageScript) => Promise<string>;
  /** The stylesheet's text, which a page on `file://` cannot read from its own link. */
  var declaudeStyle: string;
}

function colouredHtml(node: Node): Html {
  if (!(node instanceof Element)) return markup`${node.textContent}`;
  const inner = [...node.childNodes].map(colouredHtml);
  return node.matches("span") ? markup`<span class="${node.className}">${inner}</span>` : markup`${inner}`;
}

function drawnDiagram(mermaid: string): Html {
  const diagram = all(".diagram").find((each) => sourceIn(each) === mermaid);
  const image = diagram?.querySelector<HTMLImageElement>(".canvas img");
  if (!image) return diagramHtml(mermaid);

  const source = diagramHtml(mermaid).source.replace("<details open>", "<details>");
  const canvas =
    markup`<div class="canvas light"><img class="drawing" alt="Diagram; its source follows" src="${image.src}"></div>`;
  return new Html(source.replace("<details>", (details) => canvas.source + details));
}

/** Takes colours and drawings from the page. Code that has not come into view yet stays plain. */
async function pageWriting(page: PageScript): Promise<Omit<PageWriting, "style">> {
  await page.drawDiagrams(document.querySelector(".thread")!);
  const coloured = new Map(
    all("pre > code:has(span)").map((code) => [code.textContent.replace(/\n$/, ""), code]),
  );

  return {
    diagram: drawnDiagram,
    colour: (code) => coloured.has(code) ? colouredHtml(coloured.get(code)!).source : undefined,
  };
}

function save(content: BlobPart, { title }: Chapter, extension: string): string {
  const download = `${slug(title)}.${extension}`;
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  make("a", { href, download }).click();

  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  return `Saved ${download}.`;
}

/** Prints what would be shared in place of the page, which also holds the summary and related chats. */
async function printShared(main: Html): Promise<void> {
  document.querySelector(".share-print")?.remove();
  const sheet = make("div", { className: "share-print", innerHTML: main.source });
  for (const details of all<HTMLDetailsElement>("details:not(.source, .diagram > *)", sheet)) {
    details.open = true;
  }

  const frames = all("iframe", sheet).map((frame) => new Promise((resolve) => frame.onload = resolve));
  document.body.append(sheet);
  await Promise.allSettled([
    ...frames,
    ...all<HTMLImageElement>("img", sheet).map((image) => image.decode()),
  ]);

  addEventListener("afterprint", () => sheet.remove(), { once: true });
  print();
}

globalThis.declaudeShare = async (action, extras, page) => {
  const chapter = readChapter(extras);

  switch (action) {
    case "markdown":
      await navigator.clipboard.writeText(writeMarkdown([chapter]));
      return "Copied.";
    case "page":
      await page.loadScript("assets/style.js");
      return save(
        writePage([chapter], { ...await pageWriting(page), style: declaudeStyle }),
        chapter,
        "html",
      );
    case "word":
      await page.loadScript("assets/share_word.js");
      return save(await declaudeWord([chapter]), chapter, "docx");
    case "print":
      await printShared(pageMain([chapter], { ...await pageWriting(page), style: "" }));
      return "";
  }
};
