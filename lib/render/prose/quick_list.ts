import type { Lexer, Token, Tokens } from "marked";

const BULLET = / {0,3}(?:[-*+]|\d{1,9}[.)])(?=[ \t\n]|$)/y;
// Not a task, a rule, an empty item or indented code.
const CONTENT = / {1,4}(?!$|[\s[]|[-*][-* ]*(?:\n|$))/y;
const ONLY_TEXT = /^(?:[a-zA-Z"(\u0100-\u1fff\u3001-\ud7ff]|\*\*?\w|`\w)[^\n]*$/;

/** The bullet or number at `at`, with the spaces before it. */
function bulletAt(source: string, at: number): string {
  BULLET.lastIndex = at;
  return BULLET.test(source) ? source.slice(at, BULLET.lastIndex) : "";
}

function lineEnd(source: string, at: number): number {
  const end = source.indexOf("\n", at);
  return end < 0 ? source.length : end;
}

/** An item whose further lines are all empty or properly indented. */
function itemAt(source: string, start: number, bullet: string): Tokens.ListItem | undefined {
  CONTENT.lastIndex = start + bullet.length;
  if (!CONTENT.test(source)) return;
  const indent = CONTENT.lastIndex - start;
  let end = lineEnd(source, start);
  let text = source.slice(start + indent, end);
  for (let at = end + 1; at < source.length; at = end + 1) {
    let spaces = 0;
    while (source[at + spaces] === " ") spaces++;
    const first = source[at + spaces] ?? "\n";
    if (first === "\t" || (first === "\n" && spaces > 0)) return;
    if (first !== "\n" && spaces < indent) {
      if (source[end - 1] === "\n" || bulletAt(source, at)) break;
      return;
    }
    end = lineEnd(source, at);
    text += "\n" + source.slice(Math.min(at + indent, end), end);
  }
  return {
    type: "list_item",
    raw: source.slice(start, end + 1),
    task: false,
    loose: false,
    text,
    tokens: [],
  };
}

function childrenOf({ text }: Tokens.ListItem, lexer: Lexer): Token[] {
  if (ONLY_TEXT.test(text)) return [{ type: "text", raw: text, text, tokens: lexer.inline(text) }];
  const { top } = lexer.state;
  lexer.state.top = false;
  const tokens = lexer.blockTokens(text, []);
  lexer.state.top = top;
  return tokens;
}

/** The token that marked gives for a tidily written list, several times sooner. Undefined for any other. */
export function quickList(source: string, lexer: Lexer): Tokens.List | undefined {
  const first = bulletAt(source, 0);
  const start = parseInt(first);
  // Only a list that begins at 1 may interrupt an item's text.
  if (!first || (start !== 1 && start >= 0 && lexer.state.lastToken?.type === "text")) return;
  const items: Tokens.ListItem[] = [];
  let at = 0;
  for (let bullet = first; bullet.at(-1) === first.at(-1); bullet = bulletAt(source, at)) {
    const item = itemAt(source, at, bullet);
    if (!item) return;
    items.push(item);
    at += item.raw.length;
  }
  const last = items.at(-1)!;
  const raw = source.slice(0, at).trimEnd();
  if (/[^ \t\n]/.test(source.slice(raw.length, at))) return;
  last.raw = last.raw.trimEnd();
  last.text = last.text.trimEnd();
  let loose = false;
  for (const item of items) {
    item.tokens = childrenOf(item, lexer);
    loose ||= item.raw.endsWith("\n\n") ||
      item.tokens.some(({ type, raw }) => type === "space" && /\n.*\n/.test(raw));
  }
  for (const item of loose ? items : []) {
    item.loose = true;
    for (const token of item.tokens) if (token.type === "text") token.type = "paragraph";
  }
  return { type: "list", raw, ordered: start >= 0, start: start >= 0 ? start : "", loose, items };
}
