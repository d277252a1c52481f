// The writers are loaded on first use, so that importing the library costs nothing for them.
import { isConversation } from "../model/item.ts";
import type { Conversation, Item } from "../model/types.ts";
import type { OutputFormat } from "../render/format.ts";
import { toBytes } from "../text/strings.ts";
import type { Reading } from "./chapter.ts";
import { type Extra, type LeftOut, nothingLeftOut } from "./extras.ts";
import type { Chapter, Replacements } from "./tree.ts";
import type { WordContent } from "./word/writer.ts";

/** What goes into a shared document, and how it is written. */
export interface ShareOptions<Output> extends Reading {
  /** What to add to the words, cards, citations and made files of the branch shown. */
  with?: readonly Extra[];
  /** Replacements for how a type of token is written. What they give is trusted as it is. */
  tokens?: Replacements<Output>;
}

/** The circumstances of one document. */
export interface ShareContext {
  /** The time zone of its dates; by default UTC. */
  zone?: string;
  /** Hears of anything that could not be shown in full; by default `console.warn`. */
  warn?(message: string): void;
}

/** Chats as one file. */
export interface SharedDocument {
  /** The file's bytes. */
  content: Uint8Array;
  /** How much stayed behind. */
  leftOut: LeftOut;
}

/** A format for giving chats away. As an `OutputFormat`, it writes one such file for each item of an archive. */
export interface ShareFormat extends OutputFormat {
  /** Writes chats as one file. Several become chapters, with a table of contents. */
  renderChats(chats: Conversation[], context?: ShareContext): Promise<SharedDocument>;
}

type Writer = (chapters: Chapter[], warn: (message: string) => void) => Promise<string | Uint8Array>;

function shareFormat(
  extension: string,
  options: Omit<ShareOptions<never>, "tokens">,
  write: Writer,
): ShareFormat {
  const render = async (
    items: Item[],
    { zone = "UTC", warn = console.warn }: ShareContext = {},
  ): Promise<SharedDocument> => {
    const { chapterOf } = await import("./chapter.ts");
    const { selectShared } = await import("./selection.ts");

    const leftOut = nothingLeftOut();
    const chapters: Chapter[] = [];
    for (const item of items) {
      const shared = isConversation(item) ? selectShared(item, options.with ?? [], leftOut) : item;
      chapters.push(await chapterOf(shared, { ...options, zone, warn }));
    }
    return { content: toBytes(await write(chapters, warn)), leftOut };
  };

  return {
    extension,
    renderChats: render,
    renderItem: async (item, context) => (await render([item], context)).content,
    renderSite: () => [],
  };
}

/** One HTML file that needs no other. */
export function singlePageFormat(options: ShareOptions<string> = {}): ShareFormat {
  return shareFormat("html", options, async (chapters) => {
    const { writeSinglePage } = await import("./single_page.ts");
    return await writeSinglePage(chapters, options.tokens);
  });
}

/** GitHub Flavored Markdown. With `wrap`, prose is reflowed to lines of at most that many characters. */
export function cleanMarkdownFormat(options: ShareOptions<string> & { wrap?: number } = {}): ShareFormat {
  return shareFormat(
    "md",
    options,
    async (chapters) => (await import("./markdown/writer.ts")).writeMarkdown(chapters, options),
  );
}

/** A Word document. Replacements give objects of the `docx` package. */
export function wordFormat(options: ShareOptions<WordContent> = {}): ShareFormat {
  return shareFormat(
    "docx",
    options,
    async (chapters) => (await import("./word/writer.ts")).writeWord(chapters, options.tokens),
  );
}

/** A LaTeX document for pdflatex, xelatex or lualatex. */
export function latexFormat(options: ShareOptions<string> = {}): ShareFormat {
  return shareFormat("tex", options, async (chapters, warn) => {
    const { latexWarnings, writeLatex } = await import("./latex/writer.ts");
    const latex = writeLatex(chapters, options.tokens);
    for (const warning of latexWarnings(chapters, latex)) warn(warning);
    return latex;
  });
}
