import { Tokenizer, type Tokens } from "marked";
import { quickList } from "./quick_list.ts";

/** Where a reply is read differently from a document: nothing that it says may vanish. */
export class ReplyTokenizer extends Tokenizer {
  /** HTML is text, so the Markdown between its tags is still Markdown. */
  override html(): undefined {}

  /** A tag is kept as written and has no effect on the text after it. */
  override tag(source: string): Tokens.Tag | undefined {
    const raw = source[0] === "<" && this.rules.inline.tag.exec(source)?.[0];
    if (raw) return { type: "html", raw, text: raw, inLink: false, inRawBlock: false, block: false };
  }

  /** Cells beyond the header's, which a stray `|` makes, join the last cell instead of being dropped. */
  override table(source: string): Tokens.Table | undefined {
    const table = super.table(source);
    table?.raw.split("\n").slice(2).forEach((line, row) => {
      const cells = line.trim().replace(/^\||(?<!\\)\|$/g, "").split(/(?<!\\)\|/);
      const last = table.rows[row]?.at(-1);
      if (!last || cells.length <= table.header.length) return;
      last.text = cells.slice(table.header.length - 1).join("|").replaceAll("\\|", "|").replace(/[\s|]+$/, "")
        .trim();
      last.tokens = this.lexer.inline(last.text);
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
