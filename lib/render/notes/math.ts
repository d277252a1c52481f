import { Marked, type Token } from "marked";
import { TIMED_OUT, withinTime } from "../../time_limit.ts";
import { MATH_SYNTAX, type MathToken } from "../prose/math_syntax.ts";

const OTHER_DELIMITERS = /\\[[(]|(```|~~~)math\b/;
/** Processor time for reading one text. Ordinary ones take milliseconds, but a tangle of brackets takes minutes. */
const TIME_LIMIT = 2000;

let reader: Marked | undefined;

/** Formulas and code in the order of the text. Code is listed so that the search for a formula can skip it. */
function formulasAndCode(markdown: string): Token[] {
  const found: Token[] = [];
  const marked = reader ??= new Marked(MATH_SYNTAX);

  try {
    const tokens = withinTime(TIME_LIMIT, () => marked.lexer(markdown));
    marked.walkTokens(tokens === TIMED_OUT ? [] : tokens, (token) => {
      if (["math", "code", "codespan"].includes(token.type)) found.push(token);
    });
  } catch {
    // Too deeply nested to parse, and so for any reader too.
    return [];
  }
  return found;
}

/** Where a token lies in the text. Inside a list or quotation its lines have lost their prefixes. */
function locate(markdown: string, { raw }: Token, from: number): { start: number; end: number } | undefined {
  let start: number | undefined;
  let end = from;

  for (const line of raw.trim().split("\n").map((line) => line.trim())) {
    const at = markdown.indexOf(line, end);
    if (at < 0) return;
    start ??= at;
    end = at + line.length;
  }
  return { start: start!, end };
}

function inDollars(token: Token, written: string): string {
  if (token.type === "code" && token.lang === "math") {
    return written.replace(/^(`{3,}|~{3,})math(.*?)\1$/s, (_, _fence, formula) => `$$${formula}$$`);
  }
  if (token.type !== "math" || written.startsWith("$")) return written;

  const { display, text } = token as MathToken;
  const inside = written.slice(2, -2);
  if (display) return `$$${inside}$$`;

  // Inline math has to stay on one line, with no space just inside its dollars.
  return `$${(inside.includes("\n") ? text.replace(/\s*\n\s*/g, " ") : inside).trim()}$`;
}

/** Markdown with the formulas that a page would typeset in the dollars that Obsidian and pandoc read. */
export function withDollarMath(markdown: string): string {
  if (!OTHER_DELIMITERS.test(markdown)) return markdown;

  let result = "";
  let done = 0;
  for (const token of formulasAndCode(markdown)) {
    const place = locate(markdown, token, done);
    if (!place) continue;

    result += markdown.slice(done, place.start) + inDollars(token, markdown.slice(place.start, place.end));
    done = place.end;
  }
  return result + markdown.slice(done);
}
