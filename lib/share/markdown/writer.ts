// Writes GitHub Flavored Markdown, in which a single newline is no line break.
import {
  type BlockToken,
  byline,
  type Chapter,
  documentTitle,
  type InlineToken,
  remark,
  type Replacements,
  simplified,
  text,
  type TokenOf,
  written,
} from "../tree.ts";
import { escapeLineStart, FIXED_SPACE, harmlessTex, type InlineContext, InlineWriter } from "./inline.ts";
import { wrapLine } from "./wrap.ts";

const HARD_BREAK = "  ";
const DASHES = { left: ":--", center: ":-:", right: "--:" };

/** How Markdown is written. */
export interface MarkdownWriting {
  /** Reflows prose to lines of at most this many characters. */
  wrap?: number;
  /** Replacements for how a type of token is written. */
  tokens?: Replacements<string>;
}

/** Puts `first` before the first line and `rest` before each other line that is not empty. */
function prefixed(markdown: string, first: string, rest: string): string {
  return markdown.split("\n").map((line, at) => {
    const prefix = at === 0 ? first : rest;
    return line ? prefix + line : prefix.trimEnd();
  }).join("\n");
}

function fenced(code: string, language: string): string {
  const longest = (code.match(/`{3,}/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}${language.replace(/[^\w+#.-]/g, "")}\n${code && `${code}\n`}${fence}`;
}

/** A formula on lines of its own. One with a line that Markdown would act on goes on a single line. */
function displayed(tex: string): string | undefined {
  if (/^\s*(?:[-+*>#=|_]|\d+[.)]|```|~~~|$)/m.test(tex)) return;
  return `$$\n${harmlessTex(tex)}\n$$`;
}

/** Whether a block may follow another in a tight list without an empty line. */
function followsDirectly(token: BlockToken, before: BlockToken): boolean {
  if (before.type !== "paragraph") return before.type === "code";
  if (token.type !== "list") return token.type === "code";
  return (!token.ordered || token.start === 1) && token.items[0]!.tokens.length > 0;
}

export class MarkdownWriter implements InlineContext {
  readonly replacements?: Replacements<string>;
  #notes = new Map<unknown, { number: number; tokens: BlockToken[] }>();
  #noteCount = 0;
  /** The columns that are left inside the open lists and quotations. */
  #width: number;

  constructor({ wrap = Infinity, tokens }: MarkdownWriting) {
    this.#width = wrap;
    this.replacements = tokens;
  }

  footnote(key: unknown, tokens: BlockToken[]): number {
    if (!this.#notes.has(key)) this.#notes.set(key, { number: ++this.#noteCount, tokens });
    return this.#notes.get(key)!.number;
  }

  /** Blocks, followed by the footnotes that they refer to. */
  section(tokens: BlockToken[]): string {
    const pieces = [this.#blocks(tokens)];
    for (const note of this.#notes.values()) {
      pieces.push(this.#nested(note.tokens, `[^${note.number}]: `, "    "));
    }

    this.#notes.clear();
    return pieces.join("\n\n");
  }

  #blocks(tokens: BlockToken[], tight = false): string {
    let markdown = "";
    // Neighbouring lists with the same marker would become one.
    let otherMarker = false;

    for (const [at, token] of tokens.entries()) {
      const before = tokens[at - 1];
      otherMarker = before?.type === "list" && token.type === "list" && before.ordered === token.ordered &&
        !otherMarker;
      const piece = written(token, this.replacements, () => this.#block(token, otherMarker));
      if (!piece) continue;

      if (markdown) markdown += tight && followsDirectly(token, before!) ? "\n" : "\n\n";
      markdown += piece;
    }
    return markdown;
  }

  #block(token: BlockToken, otherMarker: boolean): string {
    switch (token.type) {
      case "paragraph":
        return this.#paragraph(token.tokens);
      case "heading":
        return `${"#".repeat(token.depth)} ${this.#oneLine(token.tokens).replace(/(?<=^| )#+$/, "\\$&")}`;
      case "code":
        return fenced(token.text, token.lang);
      case "blockquote":
        return this.#nested(token.tokens, "> ", "> ");
      case "list":
        return this.#list(token, otherMarker);
      case "table":
        return this.#table(token);
      case "hr":
        return "***";
      default:
        return this.#blocks(simplified(token));
    }
  }

  #nested(tokens: BlockToken[], first: string, rest: string, tight = false): string {
    this.#width -= first.length;
    const markdown = this.#blocks(tokens, tight);
    this.#width += first.length;
    return prefixed(markdown, first, rest);
  }

  #paragraph(tokens: InlineToken[]): string {
    const [only] = tokens;
    const formula = tokens.length === 1 && only?.type === "math" && only.display && displayed(only.text);
    if (formula) return written(only, this.replacements, () => formula);

    const lines = new InlineWriter(tokens, this).write().replace(/[ \n]+$/, "").split("\n");
    return lines.map((untrimmed, at) => {
      const line = escapeLineStart(untrimmed.replace(/^ +| +$/g, ""));
      const ending = at === lines.length - 1 ? "" : line ? HARD_BREAK : "\\";
      const wrapped = this.#width === Infinity ? line : wrapLine(line, this.#width, ending.length).join("\n");
      return wrapped + ending;
    }).join("\n").replaceAll(FIXED_SPACE, " ");
  }

  #oneLine(tokens: InlineToken[]): string {
    return new InlineWriter(tokens, this).write().replaceAll("\n", "<br>").replaceAll(FIXED_SPACE, " ")
      .trim();
  }

  #list({ ordered, start, loose, items }: TokenOf<"list">, otherMarker: boolean): string {
    return items.map(({ checked, tokens }, at) => {
      const marker = ordered ? `${start + at}${otherMarker ? ")" : "."} ` : otherMarker ? "+ " : "- ";
      const box = checked === undefined ? "" : checked ? "[x] " : "[ ] ";
      return this.#nested(tokens, marker + box, " ".repeat(marker.length), !loose);
    }).join(loose ? "\n\n" : "\n");
  }

  #table({ align, rows }: TokenOf<"table">): string {
    const cells = rows.map((row) =>
      align.map((_, at) => this.#oneLine(row[at] ?? []).replaceAll("|", "\\|"))
    );
    const dashes = align.map((side) => side ? DASHES[side] : "---");
    return cells.toSpliced(1, 0, dashes).map((row) => `| ${row.join(" | ")} |`).join("\n");
  }
}

function titleOf(words: string): BlockToken {
  return { type: "heading", depth: 1, tokens: [text(words)] };
}

/** Links to the chapters, by the anchors that GitHub gives headings. */
function contents(chapters: Chapter[], writer: MarkdownWriter): string {
  const taken = new Map<string, number>();
  const items = chapters.map(({ title }) => {
    const slug = title.toLowerCase().replace(/[^\p{L}\p{M}\p{N}_ -]/gu, "").replaceAll(" ", "-");
    const repeats = taken.get(slug) ?? 0;
    taken.set(slug, repeats + 1);

    const link: InlineToken = {
      type: "link",
      href: `#${slug}${repeats ? `-${repeats}` : ""}`,
      title: "",
      tokens: [text(title)],
    };
    return { tokens: [{ type: "paragraph" as const, tokens: [link] }] };
  });

  return writer.section([titleOf(documentTitle(chapters)), {
    type: "list",
    ordered: true,
    start: 1,
    loose: false,
    items,
  }]);
}

export function writeBlocks(tokens: BlockToken[], writing: MarkdownWriting = {}): string {
  return new MarkdownWriter(writing).section(tokens);
}

/** Chats as one Markdown document. */
export function writeMarkdown(chapters: Chapter[], writing: MarkdownWriting = {}): string {
  const writer = new MarkdownWriter(writing);
  const sections = chapters.map((chapter) =>
    writer.section([titleOf(chapter.title), remark(byline(chapter)), ...chapter.tokens])
  );

  if (chapters.length > 1) sections.unshift(contents(chapters, writer));
  return `${sections.join("\n\n")}\n`.toWellFormed();
}
