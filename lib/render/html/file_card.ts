import { type Content, type Html, markup } from "../../markup/html.ts";
import { counted } from "../../text/strings.ts";
import type { Citation } from "../../model/types.ts";
import { svgImage } from "../prose/svg_image.ts";
import { fileUrl, type Page } from "./page.ts";
import { runnable } from "./visual.ts";

interface TextFile {
  title: string;
  language: string;
  content: string;
  citations: Citation[];
}

interface Card {
  title: string;
  language: string;
  content: string | Uint8Array;
  /** Its element's id; empty for none. */
  anchor: string;
  /** The extracted file, if there is one. */
  fileName: string | null;
  /** Which version it is. */
  number?: number;
  open: boolean;
}

const VIEWS = new Map<string, (file: TextFile, page: Page) => Content>([
  ["markdown", ({ content, citations }, { prose }) => prose.markdown(content, citations)],
  ["mermaid", ({ content }, { prose }) => prose.diagram(content)],
  ["svg", ({ content, title }, page) => runnable("picture", content, page, svgImage(content, title))],
  ["html", ({ content }, page) => runnable("app", content, page)],
]);

/** Whether files of a language are shown as more than their source. */
export function isDrawn(language: string): boolean {
  return VIEWS.has(language);
}

/** A file's content, rendered where that is safe and as source otherwise. */
export function fileView(file: TextFile, page: Page): Content {
  return VIEWS.get(file.language)?.(file, page) ?? page.prose.code(file.content, file.language, "later");
}

export function lineCount(text: string): string {
  let lines = text.endsWith("\n") || !text ? 0 : 1;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) lines++;
  return counted(lines, "line");
}

export function fileCard(card: Card, body: Content, page: Page): Html {
  const { title, language, content, anchor, fileName, number = 1, open } = card;
  const facts = [
    language === "jsx" ? "React" : language,
    typeof content === "string" ? lineCount(content) : counted(content.length, "byte"),
    (number > 1 || !fileName) && `version ${number}`,
  ];
  const link = fileName !== null &&
    markup`<a class="save" href="${
      fileUrl(page, fileName)
    }" download="${fileName}" title="${fileName}">Open file</a>`;
  return markup`<div class="file"${anchor && markup` id="${anchor}"`}>${link}<details ${open && "open"}>
    <summary><b dir="auto">${title}</b> <small>${facts.filter(Boolean).join(" · ")}</small></summary>
    ${body}</details></div>`;
}

export function missingFile(name: string): Html {
  return markup`<p class="chip missing"><b dir="auto">${name}</b> <small>not in the export</small></p>`;
}
