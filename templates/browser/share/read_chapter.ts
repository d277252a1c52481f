// Builds from a chat's page the tree that lib/share/chapter.ts builds from the chat. Only the elements named
// here are read, so whatever else a page holds, or gains later, stays behind.
import type { Extra } from "../../../lib/share/extras.ts";
import { writeBlocks } from "../../../lib/share/markdown/writer.ts";
import {
  type BlockToken,
  branchHeading,
  type Chapter,
  code,
  label,
  lines,
  listItem,
  message,
  missingFile,
  outdatedWarning,
  paragraph,
  paragraphs,
  plainList,
  text,
  titleFromWords,
  visual,
} from "../../../lib/share/tree.ts";
import { all, sourceIn } from "../page/dom.ts";
import { fileTextIn } from "../page/stored.ts";
import { readCode, readProse, readTable, readTyped } from "./read_prose.ts";

declare global {
  /** Runs `read` while a translated page stands in English. A page that is in English lacks it. */
  var declaudeInEnglish: (<T>(read: () => T) => T) | undefined;
}

const PLOT_PIECES = ".legend, .plot, .bar-rows, .axis-title, .label:has(+ .bar-rows)";

function textOf(within: Element, selector: string): string {
  return within.querySelector(selector)?.textContent ?? "";
}

/** The text of an element's own text nodes. */
function ownText(element: Element | null): string {
  return [...element?.childNodes ?? []].map((node) => node instanceof Text ? node.data : "").join("");
}

function readItem(item: Element): BlockToken[] {
  const name = item.querySelector(":scope > :is(a, .unlinked)");
  const detail = textOf(item, ":scope > small");
  return listItem({
    text: name?.textContent ?? (detail ? ownText(item).slice(0, -1) : ownText(item)),
    url: name?.getAttribute("href") ?? undefined,
    detail,
    more: ownText(item.querySelector("details")),
  });
}

/** A file that was handed over. One whose text the page holds has a card of its own. */
function readDelivery(element: Element): BlockToken[] {
  return element.matches(".missing, .file") ? [missingFile(textOf(element, "b"))] : [];
}

/** The parts that cards and tool calls are made of. */
function readParts(parent: Element): BlockToken[] {
  return [...parent.children].flatMap((part): BlockToken[] => {
    if (part.matches('.change, .label:has(a[href^="#"])')) return [];
    if (part.matches(PLOT_PIECES)) return [{ type: "plot", html: part.outerHTML }];
    if (part.matches(".part, .label")) return [label(part.textContent)];
    if (part.matches(".prose")) return readProse(part);
    if (part.matches(".plain")) return paragraphs(lines(part.textContent));
    if (part.matches(".code")) return [readCode(part)];
    if (part.matches(".items")) return plainList([...part.children].map(readItem), part.matches("ol"));
    if (part.matches(".numbers")) {
      return part.querySelector("td, th") ? [readTable(part, (cell) => lines(cell.textContent))] : [];
    }
    if (part.matches(".runnable")) return [visual(sourceIn(part))];
    if (part.matches(".chip, .file")) return readDelivery(part);
    if (part.matches(".spoiler")) {
      return [{ type: "aside", kind: "spoiler", title: textOf(part, "summary"), tokens: readParts(part) }];
    }
    return part.matches(".source, .error") ? readParts(part) : [];
  });
}

function readCard(card: Element): BlockToken[] {
  const tokens = readParts(card);
  const onlyHandsOver = !card.querySelector(
    ":scope > :not(.caption, .chip, .file, .tool, .outdated, template)",
  );
  return onlyHandsOver ? tokens : [{ type: "aside", kind: "card", title: textOf(card, ".caption"), tokens }];
}

function readThinking(thinking: Element): BlockToken {
  const prose = thinking.querySelector(".prose");
  const gist = (thinking.querySelector("summary") ?? thinking).textContent.slice(textOf(thinking, "b").length)
    .trim();
  const earlier = all(":scope > ul > li", thinking).map((item) => item.textContent);

  const summaries = gist.endsWith("…") && earlier.length > 0 ? earlier : [...earlier, gist];
  const tokens = prose ? readProse(prose) : plainList(summaries.map((line) => [paragraph(text(line))]));
  return { type: "aside", kind: "thinking", title: "Thinking", tokens };
}

function readFile(card: HTMLElement): BlockToken[] {
  const { name = "", language = "" } = card.dataset;
  const title = textOf(card, "summary b");
  const prose = language === "markdown" && card.querySelector(".prose");
  const isDrawn = language === "mermaid" || language === "svg";

  const source = sourceIn(card);
  const tokens: BlockToken[] = prose
    ? readProse(prose)
    : [isDrawn ? { type: "drawing", lang: language, text: source } : code(source, language)];
  // The page holds a Markdown file only as it is rendered.
  const file: BlockToken = {
    type: "file",
    title,
    name,
    content: prose ? `${writeBlocks(tokens)}\n` : fileTextIn(card),
    tokens,
  };
  return card.nextElementSibling?.matches(".outdated")
    ? [file, paragraph(text(outdatedWarning(title)))]
    : [file];
}

/** The cards of the files as they stand at the end of these branches, less any with text from a private call. */
function finishedFiles(branches: Element[]): Element[] {
  const cards = branches.flatMap((branch) => all(":scope > .message > .file[data-name]", branch));

  const lastOfEach = new Map(
    cards.filter((card) => !card.matches("[data-private]") && !card.querySelector(".superseded"))
      .map((card) => [card.dataset.name!.replace(/[^/]*$/, "") + textOf(card, "summary b"), card]),
  );
  return [...lastOfEach.values()];
}

class ThreadReader {
  #branches: HTMLElement[];
  #files: Set<Element>;

  constructor(thread: Element, private extras: Extra[]) {
    this.#branches = all(":scope > .branch", thread).filter(({ hidden }) =>
      !hidden || extras.includes("branches")
    );

    const parents = new Set(this.#branches.map((branch) => this.#parentOf(branch)));
    const endings = this.#branches.filter((branch) => !parents.has(branch));
    this.#files = new Set(endings.flatMap((ending) => finishedFiles(this.#pathTo(ending))));
  }

  #parentOf(branch: HTMLElement): HTMLElement | undefined {
    return all(":scope > .branch", branch.parentElement!)[Number(branch.dataset.parent)];
  }

  #pathTo(ending: HTMLElement): HTMLElement[] {
    const path: HTMLElement[] = [];
    for (let at: HTMLElement | undefined = ending; at; at = this.#parentOf(at)) path.unshift(at);
    return path;
  }

  read(): BlockToken[] {
    const messages = new Map(
      this.#branches.map((branch) => [
        branch,
        all(":scope > .message", branch).map((each) => this.#message(each)),
      ]),
    );
    const shown = this.#branches.filter(({ hidden }) => !hidden).flatMap((branch) => messages.get(branch)!);

    const others = this.#branches.filter(({ hidden }) => hidden).flatMap((branch, at) => {
      const before = messages.get(this.#parentOf(branch)!)?.at(-1);
      return [...branchHeading(at + 1, before), ...messages.get(branch)!];
    });
    return [...shown, ...others];
  }

  #message(element: Element): BlockToken {
    return message(element.matches(".human") ? "human" : "assistant", this.#pieces(element));
  }

  #pieces(parent: Element): BlockToken[] {
    return ([...parent.children] as HTMLElement[]).flatMap((piece): BlockToken[] => {
      if (piece.matches(".prose")) return readProse(piece);
      if (piece.matches(".typed")) return readTyped(piece);
      if (piece.matches(".widget")) return readCard(piece);
      if (piece.matches(".run")) return this.#pieces(piece);
      if (this.#files.has(piece)) return readFile(piece);
      return this.#extra(piece);
    });
  }

  #extra(piece: Element): BlockToken[] {
    const wants = (extra: Extra, selector: string): boolean =>
      this.extras.includes(extra) && piece.matches(selector);

    if (wants("thinking", ".thinking")) return [readThinking(piece)];
    if (wants("tools", ".tool.shareable")) {
      const title = (piece.querySelector(":scope > summary") ?? piece).textContent;
      return [{ type: "aside", kind: "tool", title, tokens: readParts(piece) }];
    }
    if (wants("attachments", ".upload")) {
      return [{
        type: "aside",
        kind: "attachment",
        title: `Attachment: ${textOf(piece, "b")}`,
        tokens: readParts(piece),
      }];
    }
    return wants("attachments", ".chip.missing") && !/^\d+ unnamed files?$/.test(textOf(piece, "b"))
      ? readDelivery(piece)
      : [];
  }
}

/** A copy of the thread without the marks of a search. */
function unmarkedThread(): Element {
  // A shared copy is the same in every language of the page.
  const clone = (): Element => document.querySelector(".thread")!.cloneNode(true) as Element;
  const thread = globalThis.declaudeInEnglish?.(clone) ?? clone();

  for (const mark of all("mark", thread)) mark.replaceWith(...mark.childNodes);
  thread.normalize();
  return thread;
}

/** An untitled chat is listed under its first words, which may be an upload's or another branch's. */
function readTitle(tokens: BlockToken[]): string {
  const heading = document.querySelector(".title h1")!;
  return heading.matches(".untitled") ? titleFromWords(tokens) : heading.textContent;
}

/** The chat on this page, as it may go out. */
export function readChapter(extras: Extra[]): Chapter {
  const tokens = new ThreadReader(unmarkedThread(), extras).read();
  const day = document.querySelector(".title .facts time")?.getAttribute("datetime")?.slice(0, 10) ?? "";
  return { title: readTitle(tokens), day, tokens };
}
