import { Tokenizer, type Tokens } from "marked";
import { quickList } from "./quick_list.ts";

const CELL = /(?:\\.|[^|\\])*\|/g;
const CELL_WITH_CODE = /(?:`[^`]+`|\$(?=\S)[^$]+(?<=\S)\$(?!\d)|\\.|[^|])*\|/g;

/** The cells of a row that has too many: bars in code and math are text, and any excess joins the last. */
function refitted(line: string, columns: number): string[] | undefined {
  const row = line.trim().replace(/^\|/, "").replace(/(?<!\\)\|$/, "") + " |";
  const plain = row.match(CELL) ?? [];
  if (plain.length <= columns) return;
  const withCode = row.match(CELL_WITH_CODE) ?? [];
  const cells = withCode.length >= columns ? withCode : plain;
  const last = cells.slice(columns - 1).filter((cell, at) => at === 0 || /[^\s|]/.test(cell)).join("");
  return [...cells.slice(0, columns - 1), last].map((cell) => cell.slice(0, -1));
}

/** Where a reply is read differently from a document: nothing that it says may vanish. */
export class ReplyTokenizer extends Tokenizer {
  /** HTML is text, so the Markdown between its tags is still Markdown. */
  override html(): undefined {}

  /** A tag is kept as written and has no effect on the text after it. */
  override tag(source: string): Tokens.Tag | undefined {
    const raw = source[0] === "<" && this.rules.inline.tag.exec(source)?.[0];
    if (raw) return { type: "html", raw, text: raw, inLink: false, inRawBlock: false, block: false };
  }

  /** A stray `|` gives a row more cells than the header has, and marked would drop the rest. */
  override table(source: string): Tokens.Table | undefined {
    const table = super.table(source);
    table?.raw.split("\n").slice(2).forEach((line, row) => {
      const texts = refitted(line, table.header.length);
      if (!texts) return;
      table.rows[row]?.forEach((cell, column) => {
        cell.text = texts[column]!.replaceAll("\\|", "|").trim();
        cell.tokens = this.lexer.inline(cell.text);
      });
    });
    return table;
  }
}

/** Gives the same tokens, but spares marked's costliest rules where a glance shows the outcome. */
export class QuickTokenizer extends ReplyTokenizer {
  override list(source: string): Tokens.List | undefined {
    return quickList(source, this.lexer) ?? super.list(source);
  }

  override table(source: string): Tokens.Table | undefined {
    if (" |:-".includes(source[source.indexOf("\n") + 1] ?? "\n")) return super.table(source);
  }

  override lheading(source: string): Tokens.Heading | undefined {
    const underline = / {0,3}(?:=+|-+)[ \t]*(?:\n|$)/y;
    for (let at = source.indexOf("\n") + 1; at && source[at] !== "\n"; at = source.indexOf("\n", at) + 1) {
      underline.lastIndex = at;
      if (underline.test(source)) return super.lheading(source);
    }
  }
}
