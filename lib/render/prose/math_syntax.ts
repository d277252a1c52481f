import type { MarkedExtension, Tokens } from "marked";

/** A formula. Its `raw` includes the delimiters. */
export interface MathToken extends Tokens.Generic {
  type: "math";
  text: string;
  display: boolean;
}

const BETWEEN_LINES = String.raw`((?:[^\n\`]|\n(?!\n))+?)`;
const INLINE = new RegExp(
  [
    String.raw`(?<![$\\])\$\$(?!\$)${BETWEEN_LINES}\$\$(?!\$)`,
    String.raw`(?<!\\)\\\[${BETWEEN_LINES}\\\]`,
    String.raw`(?<!\\)\\\(${BETWEEN_LINES}\\\)`,
    // In "$5-$10", "US$5" and "$HOME/$USER" a dollar sign touches a word from the outside.
    String.raw`(?<![a-zA-Z\d$\\])\$(?!\s)((?:\\.|[^$\\\n\`])+)(?<!\s)\$(?=th\b|[^\w$({]|$)`,
  ].join("|"),
  "g",
);
const BLOCK = /^ {0,3}(?:\$\$(?!\$)((?:[^$`]|\\\$)+?)\$\$|\\\[([^`]+?)\\\])[ \t]*(?:\n+|$)/;
const BLOCK_START = /\n {0,3}(?:\$\$|\\\[)/g;

const COMMAND = /\\[a-zA-Z]{2}/;
const NOT_A_FORMULA = [
  /[a-z]{3} +[a-z]{2}|[a-z]{2} +[a-z]{3}|, [a-z]{2,} /i,
  /^[^=^_]*[a-z]{4}[^=^_]*$/i,
  /^\s*\d[\d.,]*[kmb]? +[a-z]{2}/i,
  /[A-Z]{2}_[A-Z]{2}|->|::|["#@]|\*\*|^_|^\{\w+\}$/,
  /[^^_\\][-+/:;=&]\s*$|^[^=^_]+,\s*$/,
  /[\u0400-\u1cff\u3000-\ud7ff\uff00-\uffef]/,
  /^[^([]*[)\]].*[([]|^[^)\]]*\([^)\]]*$/,
];

/** Tells TeX from the words, prices and shell code that happen to stand between two dollar signs. */
function looksLikeTex(text: string): boolean {
  if (!/\S/.test(text)) return false;
  const namesPoints = "ABCDEFGHIJKLMNOPQRSTUVWXYZ".includes(text);
  return namesPoints || COMMAND.test(text) || !NOT_A_FORMULA.some((sign) => sign.test(text));
}

function isFormula([, dollars, brackets, parentheses, dollar]: RegExpExecArray): boolean {
  // Markdown escapes literal brackets the same way: \[1\].
  if (brackets !== undefined && !/[\\^_=+<>]/.test(brackets)) return false;
  if (!/[\p{L}\d]/u.test(dollars ?? brackets ?? "x")) return false;
  return looksLikeTex((dollars ?? brackets ?? parentheses ?? dollar)!);
}

function nextFormula(source: string, from = 0): RegExpExecArray | undefined {
  INLINE.lastIndex = from;
  for (let match; (match = INLINE.exec(source)); INLINE.lastIndex = match.index + 1) {
    if (isFormula(match)) return match;
  }
}

function blockAt(source: string): MathToken | undefined {
  const [raw, dollars, brackets] = BLOCK.exec(source) ?? [];
  const text = dollars ?? brackets;
  if (!raw || !text || text.includes("\\]")) return;

  // An equation, or delimiters on lines of their own, leave little doubt, unless whole paragraphs lie between them.
  const sure = (/^ *\n.*\S.*\n *$/s.test(text) || text.includes("=")) && !text.includes("\n\n");
  if (sure || (COMMAND.test(text) && text.includes("\n")) || nextFormula(raw)?.[0] === raw.trim()) {
    return { type: "math", raw, text, display: true };
  }
}

/** Where a displayed formula interrupts the paragraph that `source` begins with. */
function blockStart(source: string): number | undefined {
  const end = source.indexOf("\n\n");
  for (const { index } of (end < 0 ? source : source.slice(0, end)).matchAll(BLOCK_START)) {
    if (blockAt(source.slice(index + 1))) return index;
  }
}

/** Whether a text may hold a formula; most with a dollar sign do not. */
export function mayHoldMath(text: string): boolean {
  if (text.includes("$$") || text.includes("\\[")) return true;
  return (text.includes("$") || text.includes("\\(")) && nextFormula(text) !== undefined;
}

/** Reads `$…$`, `$$…$$`, `\(…\)` and `\[…\]` as tokens of the type `math`. */
export const MATH_SYNTAX: MarkedExtension = {
  extensions: [{ name: "math", level: "block", start: blockStart, tokenizer: blockAt }, {
    name: "math",
    level: "inline",
    start: (source) => nextFormula(source)?.index,
    tokenizer(source, before): MathToken | undefined {
      if (!/^(?:\$|\\[[(])/.test(source)) return;

      const previous = before.at(-1)?.type === "text" ? before.at(-1)!.raw.slice(-1) : "";
      const match = nextFormula(previous + source);
      if (match?.index !== previous.length) return;

      const [raw, dollars, brackets, parentheses, dollar] = match;
      const displayed = dollars ?? brackets;
      return { type: "math", raw, text: (displayed ?? parentheses ?? dollar)!, display: !!displayed };
    },
  }],
  tokenizer: {
    // A lone "=" inside a formula does not underline the text before it.
    lheading: (source) => blockStart(source) === undefined ? false : undefined,
  },
  hooks: {
    emStrongMask(source) {
      for (let match, at = 0; (match = nextFormula(source, at));) {
        at = match.index + match[0].length;
        source = source.slice(0, match.index) + match[0].replace(/[*_~]/g, "a") + source.slice(at);
      }
      return source;
    },
  },
};
