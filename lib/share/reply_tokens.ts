// Turns marked's tokens for a reply into the shared tree, with the same reading as a page gives them.
import type { Token, Tokens } from "marked";
import type { Citation } from "../model/types.ts";
import { placeCitations } from "../render/prose/citations.ts";
import { decodeEntities } from "../render/prose/entities.ts";
import { toMathml } from "../render/prose/math.ts";
import type { ProseOptions } from "../render/prose/options.ts";
import { markdownTokens } from "../render/prose/tokens.ts";
import { fenceLanguage } from "../text/fences.ts";
import {
  type BlockToken,
  code,
  FIRST_REPLY_LEVEL,
  type InlineToken,
  label,
  linked,
  paragraph,
  plainText,
  text,
} from "./tree.ts";

function math(tex: string, display: boolean): InlineToken {
  return { type: "math", text: tex.trim(), display, mathml: toMathml(tex, display) };
}

function fenced(content: string, info: string): BlockToken {
  if (info.toLowerCase() === "mermaid") return { type: "drawing", lang: "mermaid", text: content };
  if (info.toLowerCase() === "math") return paragraph(math(content, true));
  return code(content, fenceLanguage(info));
}

function withBreaks(words: string): InlineToken[] {
  return words.split("\n").flatMap((line, at): InlineToken[] =>
    at ? [{ type: "br" }, text(line)] : [text(line)]
  );
}

function footnotesIn(tokens: Token[]): Tokens.Generic[] {
  return tokens.flatMap((token) => {
    const inner = footnotesIn(token.type === "list" ? token.items : "tokens" in token && token.tokens || []);
    return token.type === "footnote" ? [token, ...inner] : inner;
  });
}

class ReplyReader {
  #openHeadings: number[] = [];
  #inCell = false;
  #inLink = false;
  #definitions: Map<string, Tokens.Generic[]>;
  #notes = new Map<string, BlockToken[] | undefined>();
  #explained = new Set<string>();

  constructor(private tokens: Token[]) {
    this.#definitions = Map.groupBy(footnotesIn(tokens), ({ label }) => label.toLowerCase());
  }

  read(): BlockToken[] {
    const blocks = this.#blocks(this.tokens);
    for (const [key, definitions] of this.#definitions) {
      if (!this.#notes.has(key)) {
        blocks.push(paragraph(text(`[^${definitions[0]!.label}]:`)), ...this.#note(key)!);
      }
    }
    return blocks;
  }

  /** A footnote's content; undefined from inside itself. */
  #note(key: string): BlockToken[] | undefined {
    if (!this.#notes.has(key)) {
      this.#notes.set(key, undefined);
      this.#notes.set(key, this.#definitions.get(key)?.flatMap(({ tokens }) => this.#blocks(tokens)));
    }
    return this.#notes.get(key);
  }

  #blocks(tokens: Token[] = []): BlockToken[] {
    return tokens.flatMap((token) => this.#block(token as Tokens.Generic));
  }

  #block(token: Tokens.Generic): BlockToken | BlockToken[] {
    switch (token.type) {
      case "space":
      case "checkbox":
      case "footnote":
      case "abbrDefinition":
        return [];
      case "def":
        return token.unused ? paragraph(text(token.raw.trim())) : [];
      case "hr":
        return { type: "hr" };
      case "paragraph":
        return { type: "paragraph", tokens: this.#inlines(token.tokens) };
      case "text":
      case "math":
      case "citation":
        return { type: "paragraph", tokens: this.#inlines([token]) };
      case "heading":
        return token.text ? this.#heading(token as Tokens.Heading) : [];
      case "code":
        return fenced(token.text, decodeEntities(token.lang ?? ""));
      case "blockquote":
        return { type: "blockquote", tokens: this.#blocks(token.tokens) };
      case "list":
        return this.#list(token as Tokens.List);
      case "table":
        return this.#table(token as Tokens.Table);
      case "alert":
        return { type: "aside", kind: "alert", title: token.meta.title, tokens: this.#blocks(token.tokens) };
      default:
        return { type: "blockExtension", name: token.type, token, tokens: this.#standInBlocks(token) };
    }
  }

  /** What shows an extension's block where no replacement does. */
  #standInBlocks(token: Tokens.Generic): BlockToken[] {
    switch (token.type) {
      case "admonition":
      case "spoilerBlock":
        return [{
          type: "aside",
          kind: "alert",
          title: token.title ?? "Spoiler",
          tokens: this.#blocks(token.tokens),
        }];
      case "term":
        return [paragraph({ type: "strong", tokens: this.#inlines(token.tokens) })];
      case "description":
        return [{ type: "blockquote", tokens: this.#blocks(token.tokens) }];
      case "definitionList":
      case "figure":
        return this.#blocks(token.tokens);
      case "contents": {
        const items = (token.entries as { text: string }[]).map((entry) => ({
          tokens: [paragraph(text(entry.text))],
        }));
        return items.length
          ? [label(token.title), { type: "list", ordered: false, start: 1, loose: false, items }]
          : [];
      }
      default:
        return [{ type: "paragraph", tokens: withBreaks(token.raw.trim()) }];
    }
  }

  #heading({ depth, tokens }: Tokens.Heading): BlockToken {
    this.#openHeadings = [...this.#openHeadings.filter((open) => open < depth), depth];
    const level = Math.min(6, FIRST_REPLY_LEVEL + this.#openHeadings.length - 1);
    return { type: "heading", depth: level, tokens: this.#inlines(tokens) };
  }

  #list({ ordered, start, loose, items }: Tokens.List): BlockToken {
    const itemOf = ({ task, checked, tokens }: Tokens.ListItem) => ({
      ...task && { checked },
      tokens: this.#blocks(tokens),
    });
    return { type: "list", ordered, start: start === "" ? 1 : start, loose, items: items.map(itemOf) };
  }

  #table({ align, header, rows }: Tokens.Table): BlockToken {
    this.#inCell = true;
    const cells = [header, ...rows].map((row) => row.map(({ tokens }) => this.#inlines(tokens)));
    this.#inCell = false;
    return { type: "table", align, rows: cells };
  }

  #inlines(tokens: Token[] = []): InlineToken[] {
    return tokens.flatMap((token) => this.#inline(token as Tokens.Generic));
  }

  #inline(token: Tokens.Generic): InlineToken | InlineToken[] {
    switch (token.type) {
      case "text":
        return token.tokens ? this.#inlines(token.tokens) : text(decodeEntities(token.text));
      case "escape":
        return text(token.text);
      case "html":
        return this.#inCell && /^<br\s*\/?>$/i.test(token.text) ? { type: "br" } : withBreaks(token.text);
      case "checkbox":
        return [];
      case "br":
        return { type: "br" };
      case "codespan":
        return { type: "codespan", text: token.text };
      case "strong":
      case "em":
      case "del":
      case "mark":
      case "ins":
      case "sup":
      case "sub":
        return { type: token.type, tokens: this.#inlines(token.tokens) };
      case "link":
      case "image":
        return this.#link(token as Tokens.Link);
      case "math":
        return math(token.text, token.display);
      case "citation":
        return { type: "citation", url: token.url, title: token.title };
      case "footnoteRef": {
        const tokens = this.#note(token.label.toLowerCase());
        return tokens ? { type: "footnote", tokens } : text(token.raw);
      }
      default:
        return { type: "inlineExtension", name: token.type, token, tokens: this.#standInInlines(token) };
    }
  }

  #standInInlines(token: Tokens.Generic): InlineToken[] {
    switch (token.type) {
      case "spoiler":
        return this.#inlines(token.tokens);
      case "ruby":
        return [text(decodeEntities(token.raw.slice(1, -1)))];
      case "abbr": {
        const isFirstUse = !this.#explained.has(token.text);
        this.#explained.add(token.text);
        return [text(isFirstUse ? `${token.text} (${token.title})` : token.text)];
      }
      default:
        return [text(token.raw)];
    }
  }

  #link(token: Tokens.Link): InlineToken[] {
    const href = token.autolink ? token.href : decodeEntities(token.href);
    const nested = this.#inLink;

    this.#inLink = true;
    const words = token.autolink ? [text(token.text)] : this.#inlines(token.tokens);
    this.#inLink = nested;

    const shown = plainText(words).trim() ? words : [text(href)];
    return nested ? shown : linked(href, shown, decodeEntities(token.title ?? ""));
  }
}

/** A reply's tree. Math must be loaded. Throws a `RangeError` for text that is nested too deeply. */
export function replyTokens(
  markdown: string,
  citations: Citation[],
  options: Omit<ProseOptions, "tokens">,
): BlockToken[] {
  const tokens = markdownTokens(markdown, { syntax: options.syntax, extensions: options.extensions });
  if (citations.length > 0) placeCitations(tokens, markdown, citations);
  return new ReplyReader(tokens).read();
}
