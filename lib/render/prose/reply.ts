import { type MarkedExtension, type MarkedOptions, Parser, type Token } from "marked";
import type { Html } from "../../markup/html.ts";
import { lookUp } from "../../json.ts";
import type { Citation } from "../../model/types.ts";
import { CITATION_LINKS, placeCitations } from "./citations.ts";
import { dialectFor } from "./dialect.ts";
import { hasRightToLeft } from "./direction.ts";
import { BoundedLexer } from "./lexer.ts";
import type { MathToken } from "./math_syntax.ts";
import type { LinkResolver, ProseOptions } from "./options.ts";
import { ReplyRenderer } from "./renderer.ts";

/** What a reply needs from its page. */
export interface ReplyContext {
  options: ProseOptions;
  idPrefix(): string;
  fenced(code: string, info: string): Html;
  math(formula: MathToken): string;
  resolveLink?: LinkResolver;
}

/** Puts a caller's replacements in front of whatever renders each type of token. */
function replacementExtension(
  replacements: NonNullable<ProseOptions["tokens"]>,
  settings: MarkedOptions,
): MarkedExtension {
  const extended = { ...settings.extensions?.renderers };
  const methods = settings.renderer as unknown as Record<string, (token: Token) => string>;
  const { list_item: replaceItem } = replacements;

  // marked hands a list's items straight to the renderer.
  const item = methods.listitem!.bind(methods);
  if (replaceItem) methods.listitem = (token) => replaceItem(token, () => item(token));
  return {
    extensions: Object.entries(replacements).map(([name, replace]) => ({
      name,
      renderer(token) {
        return replace(token, () => {
          const html = lookUp(extended, name)?.call(this, token);
          return typeof html === "string" ? html : methods[name === "escape" ? "text" : name]?.(token) ?? "";
        });
      },
    })),
  };
}

/** A reply's Markdown as HTML. */
export function replyHtml(text: string, citations: Citation[], page: ReplyContext): string {
  const { marked, lex } = dialectFor(text, {
    renderer: new ReplyRenderer(
      (code, info) => page.fenced(code, info).source,
      hasRightToLeft(text),
      page.resolveLink,
    ),
    idPrefix: page.idPrefix,
    math: page.math,
    syntax: page.options.syntax,
    extensions: page.options.extensions,
  });

  const tokens = lex();
  if (citations.length > 0) {
    placeCitations(tokens, text, citations);
    marked.use(CITATION_LINKS);
  }
  if (page.options.tokens) marked.use(replacementExtension(page.options.tokens, marked.defaults));

  const html = Parser.parse(tokens, marked.defaults);
  return marked.defaults.hooks?.postprocess(html) ?? html;
}

/** Renders inline Markdown from a reply that has no math, definitions or right-to-left script. */
export function inlineRenderer(text: string): (markdown: string, inCell: boolean) => string {
  const renderer = new ReplyRenderer(() => "", false);
  const { defaults } = dialectFor(text, { renderer }).marked;
  return (markdown, inCell) => {
    const render = (): string =>
      Parser.parseInline(new BoundedLexer(defaults).inlineTokens(markdown), defaults);
    return inCell ? renderer.inCell(render) : render();
  };
}
