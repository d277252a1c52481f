import type { Token } from "marked";

const NOTABLE = /[*`\n\\<[@_~&/]/g;
// What NOTABLE finds is often only text: snake_case, 3~5, a < b, R&D, and/or.
const HARMLESS = /(?<=[a-zA-Z\d])_(?=[a-zA-Z\d])|~(?!~)|<(?=[ \d=])|&(?!#)|\/(?!\/)/y;
const CODE = /`[^`\n ](?:[^`\n]*[^`\n ])?`(?!`)/y;
const BREAK = /(?<=\S)\n(?=\S)/y;
const EMPHASIS =
  /(?:(?<=^|[ \n])|(?<=[("“—])(?=\*+[a-zA-Z\d]))(\*\*?)(?![\s*~_])(?:[^*`]|`[^`*]+`)+(?<![\s~_])\1(?=$|[ \n.,:;!?)"'”’—–/-])/y;

/** Where a sticky pattern's match at `at` ends, or 0. */
function endOf(pattern: RegExp, source: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(source) ? pattern.lastIndex : 0;
}

function tokenAt(source: string, at: number, bracketsAreText: boolean): Token | undefined {
  const char = source[at];
  const end = endOf(char === "*" ? EMPHASIS : char === "`" ? CODE : BREAK, source, at);
  if (!end) return;
  const raw = source.slice(at, end);
  if (char === "\n") return { type: "br", raw };
  if (char === "`") return { type: "codespan", raw, text: raw.slice(1, -1) };
  const stars = raw[1] === "*" ? 2 : 1;
  const text = raw.slice(stars, -stars);
  const tokens = quickInline(text, bracketsAreText);
  return tokens && { type: stars === 2 ? "strong" : "em", raw, text, tokens };
}

function textToken(text: string): Token {
  return { type: "text", raw: text, text, escaped: false };
}

/**
 * The tokens that marked gives for text with no more than plain emphasis, code and line breaks, several
 * times sooner. Undefined for anything else.
 */
export function quickInline(source: string, bracketsAreText: boolean): Token[] | undefined {
  if (source.includes("www.")) return;
  const tokens: Token[] = [];
  let textStart = 0;
  for (let next = 0; (next = endOf(NOTABLE, source, next));) {
    const at = next - 1;
    if (source[at] === "[" ? bracketsAreText : endOf(HARMLESS, source, at)) continue;
    const token = tokenAt(source, at, bracketsAreText);
    if (!token) return;
    if (at > textStart) tokens.push(textToken(source.slice(textStart, at)));
    tokens.push(token);
    next = textStart = at + token.raw.length;
  }
  if (textStart < source.length) tokens.push(textToken(source.slice(textStart)));
  return tokens;
}
