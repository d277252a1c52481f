import { Marked, type MarkedExtension, type Token } from "marked";
import { escapeHtml, Html, markup } from "../../../templates/html.ts";
import type { Citation } from "../../model/types.ts";
import { linkSource } from "./links.ts";

/** Changes to how Markdown is read and rendered. */
export interface ProseOptions {
  /** Extensions for marked. */
  extensions?: MarkedExtension[];
  /** Replacements for how a type of token is rendered. */
  tokens?: Record<string, (token: Token, standard: () => string) => string>;
}

/** Turns one page's texts into safe HTML. */
export interface Prose {
  /** A reply's Markdown, with its citations and their sources. */
  markdown(text: string, citations?: Citation[]): Html;
  /** A person's words as typed; only fenced and inline code is set as code. */
  typed(text: string): Html;
  /** A block of code, coloured now or by the browser once it is seen. */
  code(text: string, language: string, highlight: "now" | "later"): Html;
  /** A Mermaid diagram, or its source when it cannot be drawn. */
  diagram(source: string): Html;
}

/** Runs one page's rendering, which must be repeatable. */
export function withProse<T>(
  options: ProseOptions,
  _warn: (message: string) => void,
  render: (prose: Prose) => T,
): Promise<T> {
  const code = (text: string, language: string): Html =>
    markup`<div class="code"><pre tabindex="0"><code data-language="${language}">${text}</code></pre></div>`;
  const marked = new Marked({
    breaks: true,
    renderer: {
      html: ({ text }) => escapeHtml(text),
      code: ({ text, lang }) => code(text, lang ?? "").source,
      link({ href, tokens }) {
        return linkSource(href, this.parser.parseInline(tokens));
      },
      image: ({ href, text }) => linkSource(href, escapeHtml(text)),
    },
  }, ...options.extensions ?? []);
  return Promise.resolve(render({
    markdown: (text) => new Html(`<div class="prose">${marked.parse(text)}</div>`),
    typed: (text) => markup`<div class="typed">${text}</div>`,
    code,
    diagram: (source) => code(source, "mermaid"),
  }));
}
