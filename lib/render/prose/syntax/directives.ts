// Fenced directives, as MyST writes them. Any other, `{include}` among them, stays a block of code.
import type { Lexer, MarkedExtension, Token, Tokens } from "marked";
import { lookUp } from "../../../json.ts";
import { Html, markup } from "../../../markup/html.ts";
import { capitalized } from "../../../text/strings.ts";
import { decodeEntities } from "../entities.ts";

const OPENING = /^ {0,3}(?:`{3,}|~{3,}) *\{([a-z]+)\} *(.*)/;
const OPTION = /^:([\w-]+): *(.*)(?:\n|$)/gmy;

/** Each kind of admonition, and the alert whose colour it takes. */
const TONES: Record<string, string> = {
  admonition: "note",
  note: "note",
  seealso: "note",
  hint: "tip",
  tip: "tip",
  important: "important",
  attention: "warning",
  warning: "warning",
  caution: "caution",
  danger: "caution",
  error: "caution",
};

interface Directive {
  raw: string;
  name: string;
  /** The rest of the opening line. */
  argument: string;
  options: Map<string, string>;
  body: string;
}

/** A heading that a table of contents lists. */
export interface ContentsEntry {
  id: string;
  depth: number;
  text: string;
}

function readDirective(markdown: string, lexer: Lexer): Directive | undefined {
  const [, name, argument = ""] = OPENING.exec(markdown) ?? [];
  const fence = name && lexer.options.tokenizer!.fences(markdown);
  if (!name || !fence) return;

  const options = new Map(
    Array.from(fence.text.matchAll(OPTION), ([, key = "", value = ""]) => [key, value]),
  );
  return { raw: fence.raw, name, argument: argument.trim(), options, body: fence.text.replace(OPTION, "") };
}

function directiveToken(
  { raw, name, argument, options, body }: Directive,
  lexer: Lexer,
): Tokens.Generic | undefined {
  if (lookUp(TONES, name)) {
    const title = decodeEntities(argument) || capitalized(name);
    return { type: "admonition", raw, name, title, tokens: lexer.blockTokens(body, []) };
  }

  if (name === "figure") {
    const alt = options.get("alt") ?? "";
    const image = {
      type: "image",
      raw: "",
      href: argument,
      title: null,
      text: alt,
      tokens: lexer.inline(alt),
    };
    const picture = { type: "paragraph", raw: "", text: "", tokens: [image] };
    return { type: "figure", raw, tokens: [picture, ...lexer.blockTokens(body, [])] };
  }

  if (name === "contents" || name === "toc") {
    const lowest = Number(options.get("min-level")) || 1;
    const highest = Number(options.get("max-level") ?? options.get("depth")) || 6;
    return {
      type: "contents",
      raw,
      title: decodeEntities(argument) || "Contents",
      lowest,
      highest,
      entries: [],
    };
  }
}

function wordsOf(token: Token): string {
  if ("tokens" in token && token.tokens) return token.tokens.map(wordsOf).join("");
  return "text" in token ? decodeEntities(token.text) : "";
}

function descendants(tokens: Token[]): Token[] {
  return tokens.flatMap((token) => {
    const children = token.type === "list" ? token.items : "tokens" in token && token.tokens;
    return [token, ...descendants(children || [])];
  });
}

/** Gives the text's headings ids, and lists them in each table of contents. */
function fillContents(tokens: Token[], idPrefix: () => string): void {
  const tables = descendants(tokens).filter(({ type }) => type === "contents") as Tokens.Generic[];
  if (tables.length === 0) return;

  const prefix = idPrefix();
  const headings = tokens.filter((token): token is Tokens.Heading => token.type === "heading" && token.text);
  const entries = headings.map((heading, at): ContentsEntry => {
    const { id, depth } = Object.assign(heading, { id: `${prefix}-heading-${at + 1}` });
    return { id, depth, text: wordsOf(heading) };
  });

  for (const table of tables) {
    table.entries = entries.filter(({ depth }) => depth >= table.lowest && depth <= table.highest);
  }
}

function contentsHtml(title: string, entries: ContentsEntry[]): Html {
  const top = Math.min(...entries.map(({ depth }) => depth));
  const items = entries.map(({ id, depth, text }) =>
    markup`<li style="margin-inline-start:${depth - top}em"><a href="#${id}">${text}</a></li>`
  );
  return markup`<nav aria-label="${title}"><p><b>${title}</b></p><ul>${items}</ul></nav>\n`;
}

export function directives(idPrefix: () => string): MarkedExtension {
  return {
    extensions: [{
      name: "directive",
      level: "block",
      tokenizer(markdown) {
        const directive = readDirective(markdown, this.lexer);
        return directive && directiveToken(directive, this.lexer);
      },
    }, {
      name: "admonition",
      renderer({ name, title, tokens = [] }) {
        const body = new Html(this.parser.parse(tokens));
        return markup`<div class="alert alert-${
          TONES[name]
        }"><p class="alert-title">${title}</p>${body}</div>\n`.source;
      },
    }, {
      name: "figure",
      renderer({ tokens = [] }) {
        const caption = this.parser.parse(tokens.slice(1));
        return `<figure>${this.parser.parse(tokens.slice(0, 1))}${
          caption && `<figcaption>${caption}</figcaption>`
        }</figure>\n`;
      },
    }, {
      name: "contents",
      renderer: ({ title, entries }) => contentsHtml(title, entries).source,
    }],

    hooks: {
      processAllTokens(tokens) {
        fillContents(tokens, idPrefix);
        return tokens;
      },
    },
  };
}
