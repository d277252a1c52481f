import type { MarkedExtension, Token, Tokens } from "marked";
import { markup } from "../../../markup/html.ts";
import { decodeEntities } from "../entities.ts";

/** Inline Markdown between two marks. `pattern` captures it, and `tags` go around it on a page. */
function span(type: string, opener: string, pattern: RegExp, tags: [string, string]): MarkedExtension {
  return {
    extensions: [{
      name: type,
      level: "inline",
      start: (markdown) => markdown.indexOf(opener),
      tokenizer(markdown) {
        const [raw, text = ""] = pattern.exec(markdown) ?? [];
        if (raw) return { type, raw, text, tokens: this.lexer.inlineTokens(text.replaceAll("\\ ", " ")) };
      },
      renderer({ tokens = [] }) {
        return tags[0] + this.parser.parseInline(tokens) + tags[1];
      },
    }],
  };
}

export const MARKED_TEXT = span("mark", "==", /^==(?![\s=])((?:\\.|[^\\])+?)(?<![\s=])==(?!=)/, [
  "<mark>",
  "</mark>",
]);
export const INSERTED_TEXT = span("ins", "^^", /^\^\^(?![\s^])((?:\\.|[^\\])+?)(?<![\s^])\^\^(?!\^)/, [
  "<ins>",
  "</ins>",
]);
export const SUPERSCRIPT = span("sup", "^", /^\^((?:\\.|[^\s\\^[\]])+)\^/, ["<sup>", "</sup>"]);
export const SUBSCRIPT = span("sub", "~", /^~((?:\\.|[^\s\\~])+)~(?!~)/, ["<sub>", "</sub>"]);
export const INLINE_SPOILER = span("spoiler", ">!", /^>! *(\S.*?) *!</, [
  '<span class="spoiler-text" tabindex="0">',
  "</span>",
]);

const RUBY_GROUP = /^\[(?:[^\s()[\]]+\([^\n()[\]]+\))+\](?![([])/;

/** `[漢(kan)字(ji)]` gives a `ruby` token, with a reading for each stretch of text. */
export const RUBY: MarkedExtension = {
  extensions: [{
    name: "ruby",
    level: "inline",
    tokenizer(markdown) {
      const [raw] = RUBY_GROUP.exec(markdown) ?? [];
      if (!raw) return;

      const pairs = decodeEntities(raw.slice(1, -1)).matchAll(/([^(]+)\(([^)]+)\)/g);
      return { type: "ruby", raw, pairs: Array.from(pairs, ([, text, reading]) => ({ text, reading })) };
    },
    renderer: ({ pairs }) =>
      markup`<ruby>${
        (pairs as { text: string; reading: string }[])
          .map(({ text, reading }) => markup`${text}<rp>(</rp><rt>${reading}</rt><rp>)</rp>`)
      }</ruby>`.source,
  }],
};

const ABBREVIATION = /^ {0,3}\*\[([^\]\n]+)\]:[ \t]*(.*(?:\n(?: {3}|\t).*)*)(?:\n+|$)/;

/** `*[HTML]: Hypertext Markup Language` makes an `abbr` token of each use of the word. For one text only. */
export function abbreviations(): MarkedExtension {
  const titles = new Map<string, string>();
  let uses: RegExp | undefined;

  const split = ({ text }: Tokens.Text): Token[] => {
    const words = [...titles.keys()].sort((a, b) => b.length - a.length).map(RegExp.escape);
    uses ??= new RegExp(`(?<![\\p{L}\\p{N}&])(${words.join("|")})(?![\\p{L}\\p{N}])`, "u");
    return text.split(uses).map((raw, at) =>
      at % 2 ? { type: "abbr", raw, text: raw, title: titles.get(raw) } : { type: "text", raw, text: raw }
    );
  };

  return {
    extensions: [{
      name: "abbrDefinition",
      level: "block",
      start: (markdown) => /\n {0,3}\*\[[^\]\n]+\]:/.exec(markdown)?.index,
      tokenizer(markdown) {
        const [raw, word = "", title = ""] = ABBREVIATION.exec(markdown) ?? [];
        if (!raw) return;

        titles.set(word, decodeEntities(title.replace(/\s+/g, " ").trim()));
        return { type: "abbrDefinition", raw };
      },
      renderer: () => "",
    }, {
      name: "abbr",
      renderer: ({ text, title }) => markup`<abbr title="${title}">${decodeEntities(text)}</abbr>`.source,
    }],

    walkTokens(token) {
      if (titles.size === 0 || token.type !== "text" || token.tokens) return;
      const pieces = split(token as Tokens.Text);
      if (pieces.length > 1) token.tokens = pieces;
    },
  };
}
