import type { Lexer, MarkedExtension, Token, TokenizerAndRendererExtension } from "marked";

/** Renders a token's children between two tags. */
function container(name: string, open: string, close: string): TokenizerAndRendererExtension {
  return {
    name,
    renderer({ tokens = [] }) {
      return open + this.parser.parse(tokens) + close;
    },
  };
}

const TERMS = /^(?:(?![\s:>#|]|```|~~~|[-*+] |\d+[.)] ).+\n){1,9}\n?(?=: )/;
const DESCRIPTION = /^: +(.*(?:\n+(?: {2}|\t).*)*)(?:\n+|$)/;

/** The terms that a text starts with and their descriptions; none if it starts otherwise. */
function definitionTokens(markdown: string, lexer: Lexer): Token[] {
  const [terms = ""] = TERMS.exec(markdown) ?? [];
  const tokens: Token[] = (terms.match(/.+\n+/g) ?? [])
    .map((raw) => ({ type: "term", raw, tokens: lexer.inline(raw.trim()) }));

  for (let at = terms.length, match; terms && (match = DESCRIPTION.exec(markdown.slice(at)));) {
    const [raw, body = ""] = match;
    tokens.push({
      type: "description",
      raw,
      tokens: lexer.blockTokens(body.replace(/^(?: {1,4}|\t)/gm, ""), []),
    });
    at += raw.length;
  }
  return tokens;
}

/** Lines of terms, then their descriptions, each after a colon. */
export const DEFINITION_LISTS: MarkedExtension = {
  extensions: [
    {
      name: "definitionList",
      level: "block",
      tokenizer(markdown) {
        const tokens: Token[] = [];
        let length = 0;
        for (let more; (more = definitionTokens(markdown.slice(length), this.lexer)).length > 0;) {
          tokens.push(...more);
          length += more.reduce((sum, { raw }) => sum + raw.length, 0);
        }
        if (length > 0) return { type: "definitionList", raw: markdown.slice(0, length), tokens };
      },
    },
    container("definitionList", "<dl>\n", "</dl>\n"),
    container("description", "<dd>", "</dd>\n"),
    {
      name: "term",
      renderer({ tokens = [] }) {
        return `<dt>${this.parser.parseInline(tokens)}</dt>\n`;
      },
    },
  ],
};

/** A quotation whose every line starts with `>!` is hidden until it is opened. */
export const BLOCK_SPOILER: MarkedExtension = {
  extensions: [
    {
      name: "spoilerBlock",
      level: "block",
      tokenizer(markdown) {
        const [raw] = /^(?: {0,3}>!.*(?:\n|$))+/.exec(markdown) ?? [];
        if (!raw) return;

        // A line may also start with an inline spoiler, which marked would take for a quotation.
        if (/^.*!</.test(raw)) {
          return { type: "paragraph", raw, text: raw.trim(), tokens: this.lexer.inline(raw.trim()) };
        }
        return {
          type: "spoilerBlock",
          raw,
          tokens: this.lexer.blockTokens(raw.replace(/^ {0,3}>! ?/gm, ""), []),
        };
      },
    },
    container("spoilerBlock", '<details class="spoiler-block"><summary>Spoiler</summary>\n', "</details>\n"),
  ],
};
