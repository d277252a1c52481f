import {
  type BlockToken,
  citationNote,
  type Emphasis,
  type InlineToken,
  plainText,
  type Replacements,
  type TokenOf,
  walk,
  written,
} from "../tree.ts";

/** Stands for a space at which no line may break, until the lines are laid out. */
export const FIXED_SPACE = "\0";

const PUNCTUATION = /[\p{P}\p{S}]/u;
const MARKS: Partial<Record<Emphasis, string[]>> = { strong: ["**"], em: ["_", "*"], del: ["~~"] };

/** What inline Markdown needs from its document. */
export interface InlineContext {
  replacements?: Replacements<string>;
  /** Registers a footnote and gives its number. Notes with the same `key` are one. */
  footnote(key: unknown, tokens: BlockToken[]): number;
}

function fixed(markdown: string): string {
  return markdown.replace(/[ \n]/g, FIXED_SPACE);
}

/** Escapes only what could be read as Markdown, so that snake_case and 3 * 4 stay as they were written. */
function escapeText(text: string): string {
  const active =
    /[\\`[\]]|(?<! )[*~]|[*~](?! )|(?<![\p{L}\d])_|_(?![\p{L}\d])|<(?![ \d=])|<(?=\S*@)|&(?=#?\w+;)|!$/gu;
  return text.replace(/[\t\r\n]/g, " ").replace(/\p{Cc}/gu, "").replace(active, "\\$&");
}

/** Escapes what would start a block at the start of a line. */
export function escapeLineStart(line: string): string {
  return line.replace(
    /^(?:[>|:]|#+(?= |$)|[-+*](?= |$)|-(?=[-|:])|=+(?= |$))|(?<=^\d{1,9})[.)](?= |$)/,
    "\\$&",
  );
}

function codeSpan(code: string): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  const marks = "`".repeat(longest + 1);
  const padding = /^`|`$|^ .*\S.* $/s.test(code) ? " " : "";
  return fixed(marks + padding + code + padding + marks);
}

/** TeX on one line. A reader that knows no math must not find HTML in it. */
function formula({ text, display }: TokenOf<"math">): string {
  const marks = display ? "$$" : "$";
  return fixed(marks + harmlessTex(text).replace(/(?<!\\)%.*\n/g, "").replace(/\s*\n\s*/g, " ") + marks);
}

export function harmlessTex(tex: string): string {
  return tex.replace(/<(?=[a-z][\w-]*(?:[\s/][^<>]*)?>|[/!?])/gi, "< ");
}

/** Whether a mark between an `inner` and an `outer` character opens or closes emphasis in every reader. */
function flanks(mark: string, inner: string, outer: string): boolean {
  if (!inner.trim() || inner === mark[0] || outer === mark[0]) return false;
  const isApart = !outer.trim() || PUNCTUATION.test(outer);
  return isApart || (mark !== "_" && !PUNCTUATION.test(inner));
}

function emphasised(type: Emphasis, content: string, before: string, after: string): string {
  const characters = [...content];
  const mark = MARKS[type]?.find((mark) =>
    flanks(mark, characters[0] ?? "", before) && flanks(mark, characters.at(-1) ?? "", after)
  );
  return mark ? mark + content + mark : `<${type}>${content}</${type}>`;
}

/** Joins neighbouring texts, and drops emphasis inside emphasis of its own kind. */
function tidied(tokens: InlineToken[], open: string[]): InlineToken[] {
  const result: InlineToken[] = [];
  for (const token of tokens) {
    for (
      const each of open.includes(token.type) ? tidied((token as TokenOf<Emphasis>).tokens, open) : [token]
    ) {
      const last = result.at(-1);
      if (each.type === "text" && last?.type === "text") {
        result[result.length - 1] = { type: "text", text: last.text + each.text };
      } else result.push(each);
    }
  }
  return result;
}

/** Writes the inline tokens of one paragraph, heading or cell. A newline in the result is a hard break. */
export class InlineWriter {
  /** Prices need no escape unless some dollar sign could close a formula. */
  #escapesDollars: boolean;
  #openEmphasis: string[] = [];

  constructor(private tokens: InlineToken[], private context: InlineContext) {
    const hasMath = [...walk(tokens)].some(({ type }) => type === "math");
    this.#escapesDollars = hasMath || /\$[^]*\$(?!\d)/.test(plainText(tokens));
  }

  write(tokens = this.tokens): string {
    const siblings = tidied(tokens, this.#openEmphasis);
    let markdown = "";
    let before = "";

    for (const [at, token] of siblings.entries()) {
      const next = siblings[at + 1];
      const after = next?.type === "text" ? [...escapeText(next.text.slice(0, 2))][0] ?? "" : "";
      let piece = written(token, this.context.replacements, () => this.#token(token, before, after));

      // After a footnote's mark, these would make it a link or a definition.
      if (before === "]" && token.type === "text") piece = piece.replace(/^[(:]/, "\\$&");
      markdown += piece;
      before = [...piece.slice(-2)].at(-1) ?? before;
    }
    return markdown;
  }

  #token(token: InlineToken, before: string, after: string): string {
    switch (token.type) {
      case "text":
        return this.#escapesDollars ? escapeText(token.text).replaceAll("$", "\\$") : escapeText(token.text);
      case "codespan":
        return codeSpan(token.text);
      case "br":
        return "\n";
      case "link":
        return this.#link(token);
      case "math":
        return formula(token);
      case "citation":
        return `[^${this.context.footnote(token.url || token.title, citationNote(token))}]`;
      case "footnote":
        return `[^${this.context.footnote(token.tokens, token.tokens)}]`;
      case "inlineExtension":
        return this.write(token.tokens);
      default: {
        this.#openEmphasis.push(token.type);
        const content = this.write(token.tokens);
        this.#openEmphasis.pop();
        return content && emphasised(token.type, content, before, after);
      }
    }
  }

  #link({ href, title, tokens }: TokenOf<"link">): string {
    const address = href.replace(/[\s\p{Cc}<>\\`|]/gu, (character) => encodeURIComponent(character));
    const isBare = !title && tokens.every(({ type }) => type === "text") && plainText(tokens) === address;
    if (isBare) return `<${address}>`;

    const escaped = (text: string): string => text.replace(/[\\"()`]|&(?=#?\w+;)/g, "\\$&");
    return `[${this.write(tokens)}](${escaped(address)}${title && fixed(` "${escaped(title)}"`)})`;
  }
}
