// Reads rendered Markdown and typed text back into the tree that lib/share builds from the text itself.
import {
  type Alignment,
  type BlockToken,
  code,
  type InlineToken,
  lines,
  linked,
  paragraph,
  paragraphs,
  text,
  type TokenOf,
} from "../../../lib/share/tree.ts";
import { leadsToClaude } from "../../../lib/render/prose/live_url.ts";
import type { TypedPiece } from "../../../lib/render/prose/typed.ts";
import { typedTokens } from "../../../lib/share/typed_tokens.ts";
import { all, sourceIn } from "../page/dom.ts";

const BLOCKS =
  "p, h1, h2, h3, h4, h5, h6, ul, ol, blockquote, hr, div, details, dl, dt, dd, figure, figcaption, nav";
const EMPHASIS = ["strong", "em", "del", "ins", "sup", "sub"] as const;

export function readCode(frame: Element): BlockToken {
  return code(sourceIn(frame), frame.querySelector<HTMLElement>("code")?.dataset.language);
}

function readMath(math: Element): InlineToken {
  const tex = math.querySelector("annotation")?.textContent ?? "";
  return {
    type: "math",
    text: tex,
    display: math.getAttribute("display") === "block",
    mathml: math.outerHTML,
  };
}

/** A formula that could not be typeset is shown with its delimiters, unless it was fenced. */
function readBrokenMath(written: string): InlineToken {
  const [, opener = "$$", tex = written] = /^(\$\$?|\\[[(])(.*?)(?:\$\$?|\\[\])])$/s.exec(written) ?? [];
  return { type: "math", text: tex.trim(), display: opener === "$$" || opener === "\\[" };
}

function readCitation(mark: Element): InlineToken[] {
  const url = mark.firstElementChild?.getAttribute("href") ?? "";
  const title = mark.firstElementChild?.getAttribute("title") ?? "";
  if (leadsToClaude(url)) return [];
  return [{ type: "citation", url, title: url ? title : title.replace(/ \(\)$/, "") }];
}

class ProseReader {
  #notes = new Map<string, BlockToken[] | undefined>();

  constructor(private root: Element) {}

  blocks(parent: Element): BlockToken[] {
    const blocks: BlockToken[] = [];
    let loose: Node[] = [];
    const endParagraph = (): void => {
      const tokens = this.inlines(loose);
      if (tokens.some((token) => token.type !== "text" || token.text.trim())) {
        blocks.push({ type: "paragraph", tokens });
      }
      loose = [];
    };

    for (const node of parent.childNodes) {
      if (node instanceof Element && node.matches(BLOCKS)) {
        endParagraph();
        blocks.push(...this.#block(node));
      } else if (
        node instanceof Element && node.matches(".formula, .tex, .cite") && parent.matches("div, blockquote")
      ) {
        blocks.push({ type: "paragraph", tokens: this.inlines([node]) });
      } else loose.push(node);
    }

    endParagraph();
    return blocks;
  }

  #block(element: Element): BlockToken[] {
    if (element.matches(".sources, .alert-title, [aria-hidden]")) return [];
    if (element.matches(".footnotes")) {
      return all(":scope > .unused", element).flatMap((note) => this.blocks(note));
    }
    if (element.matches(".code")) return [readCode(element)];
    if (element.matches(".diagram")) return [{ type: "drawing", lang: "mermaid", text: sourceIn(element) }];
    if (element.matches(".typed")) return paragraphs(lines(element.textContent));
    if (element.matches(".definition")) return [paragraph(text(element.getAttribute("title") ?? ""))];
    if (element.matches(".table")) return [readTable(element, (cell) => this.inlines([...cell.childNodes]))];
    if (element.matches(".alert")) {
      return [{
        type: "aside",
        kind: "alert",
        title: element.firstElementChild!.textContent,
        tokens: this.blocks(element),
      }];
    }

    if (element.matches("[aria-level]")) {
      const depth = Math.min(6, Number(element.getAttribute("aria-level")));
      return [{ type: "heading", depth, tokens: this.inlines([...element.childNodes]) }];
    }
    if (element.matches("ul, ol")) return [this.#list(element)];
    if (element.matches("blockquote")) return [{ type: "blockquote", tokens: this.blocks(element) }];
    return element.matches("hr") ? [{ type: "hr" }] : this.blocks(element);
  }

  #list(list: Element): BlockToken {
    const items = [...list.children].map((item) => {
      const box = item.querySelector<HTMLInputElement>(":scope > input, :scope > p:first-child > input");
      return { ...box && { checked: box.checked }, tokens: this.blocks(item) };
    });
    const loose = list.querySelector(":scope > li > p") !== null;
    return {
      type: "list",
      ordered: list.matches("ol"),
      start: Number(list.getAttribute("start") ?? 1),
      loose,
      items,
    };
  }

  inlines(nodes: Node[]): InlineToken[] {
    return nodes.flatMap((node) => {
      if (node instanceof Element) return this.#inline(node);

      const words = node.textContent!.replaceAll("\n", "");
      const followsBox = node.previousSibling instanceof HTMLInputElement;
      return words ? [text(followsBox ? words.slice(1) : words)] : [];
    });
  }

  #inline(element: Element): InlineToken[] {
    if (element.matches("br")) return [{ type: "br" }];
    if (element.matches("math")) return [readMath(element)];
    if (element.matches(".tex")) return [readBrokenMath(element.textContent)];
    if (element.matches("code")) return [{ type: "codespan", text: element.textContent }];
    if (element.matches(".cite")) return readCitation(element);
    if (element.matches('a[href^="#note-"][href$="-ref"], button')) return [];

    const note = element.matches("sup") && element.querySelector('a[href^="#note-"]');
    if (note) return this.#footnote(note.getAttribute("href")!);

    const tokens = this.inlines([...element.childNodes]);
    if (element.matches("a")) {
      return linked(element.getAttribute("href") ?? "", tokens, element.getAttribute("title") ?? "");
    }
    const type = EMPHASIS.find((name) => name === element.localName);
    return type ? [{ type, tokens }] : tokens;
  }

  #footnote(selector: string): InlineToken[] {
    const note = this.root.querySelector(selector);
    if (note && !this.#notes.has(selector)) {
      this.#notes.set(selector, undefined);
      this.#notes.set(selector, this.blocks(note));
    }

    const tokens = this.#notes.get(selector);
    return tokens ? [{ type: "footnote", tokens }] : [];
  }
}

export function readTable(frame: Element, readCell: (cell: Element) => InlineToken[]): TokenOf<"table"> {
  const rows = [...frame.querySelector("table")!.rows].map((row) => [...row.cells]);
  const columns = rows.reduce((most, row) => Math.max(most, row.length), 0);
  const align = Array.from(
    { length: columns },
    (_, at) => (rows[0]![at]?.getAttribute("align") ?? null) as Alignment,
  );
  return { type: "table", align, rows: rows.map((row) => row.map(readCell)) };
}

/** A `.prose` element. */
export function readProse(prose: Element): BlockToken[] {
  return new ProseReader(prose).blocks(prose);
}

/** A `.typed` element. */
export function readTyped(typed: Element): BlockToken[] {
  const pieces = [...typed.childNodes].map((node): TypedPiece => {
    if (!(node instanceof Element)) return { kind: "words", text: node.textContent! };
    if (!node.matches(".code")) return { kind: "inline", text: node.textContent };
    return {
      kind: "block",
      text: sourceIn(node),
      language: node.querySelector("code")!.dataset.language ?? "",
    };
  });
  return typedTokens(pieces);
}
