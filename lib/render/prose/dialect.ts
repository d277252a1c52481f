import { Lexer, Marked, type MarkedExtension, type Renderer, type Token, type TokensList } from "marked";
import markedAlert from "marked-alert";
import markedCjkFriendly from "marked-cjk-friendly";
import { footnotes } from "./footnotes.ts";
import { BoundedLexer } from "./lexer.ts";
import { MATH_SYNTAX, type MathToken, mayHoldMath } from "./math_syntax.ts";
import { ReplyTokenizer } from "./tokenizer.ts";

const CJK = /[\u2e80-\ud7ff]/;
/** One tilde is a range or an approximation; only two strike. */
const TWO_TILDES: MarkedExtension = { tokenizer: { del: (source) => source[1] === "~" ? false : undefined } };

/** How one text is read and written. */
export interface Dialect {
  marked: Marked;
  /** The text's token tree, once every extension has had its say. */
  lex(): Token[];
}

export interface DialectOptions {
  renderer?: Renderer;
  /** Gives a start for ids that nothing else on the page has. */
  idPrefix?: () => string;
  math?: (formula: MathToken) => string;
  /** A caller's own extensions. */
  extensions?: MarkedExtension[];
}

/** A link definition that nothing uses is often no definition at all ("[Ann]: Hello"), so it is shown. */
function showUnusedDefinitions(marked: Marked, tokens: TokensList): void {
  const used = new Set<string>();
  marked.walkTokens(tokens, (token) => {
    if ((token.type === "link" || token.type === "image") && token.raw.endsWith("]")) used.add(token.href);
  });
  marked.walkTokens(tokens, (token) => {
    if (token.type !== "def" || used.has(token.href)) return;
    // A path leads nowhere in an archive, so like any dead destination it is named rather than set as text.
    if (token.href.startsWith("/")) return void Object.assign(token, { unused: true });
    const text = token.raw.trim();
    Object.assign(token, { type: "paragraph", text, tokens: Lexer.lexInline(text, marked.defaults) });
  });
}

/** Sets marked up afresh for one text, with only the extensions that it needs: each one slows every rule. */
export function dialectFor(text: string, options: DialectOptions): Dialect {
  const syntax: MarkedExtension[] = [];
  if (mayHoldMath(text)) {
    const renderer = (token: Token): string | undefined => options.math?.(token as MathToken);
    syntax.push(MATH_SYNTAX, { extensions: [{ name: "math", renderer }] });
  }
  if (text.includes("[^") && text.includes("]:")) syntax.push(footnotes(options.idPrefix?.() ?? "note"));
  syntax.push(...options.extensions ?? []);
  const marked = new Marked().setOptions({
    breaks: true,
    renderer: options.renderer,
    tokenizer: new ReplyTokenizer(),
  });
  if (CJK.test(text)) marked.use(markedCjkFriendly());
  if (text.includes("~")) marked.use(TWO_TILDES);
  if (text.includes("[!")) marked.use(markedAlert({ className: "alert" }));
  marked.use(...syntax);
  const { hooks, walkTokens, async } = marked.defaults;
  if (async) throw new TypeError("Cannot use an asynchronous Markdown extension");
  if (hooks) Object.assign(hooks, { options: marked.defaults, block: true });
  return {
    marked,
    lex() {
      const lexed = new BoundedLexer(marked.defaults).lex(
        hooks?.preprocess(text) ?? text,
      );
      if (Object.keys(lexed.links).length > 0) showUnusedDefinitions(marked, lexed);
      const tokens = hooks?.processAllTokens(lexed) ?? lexed;
      if (walkTokens) marked.walkTokens(tokens, walkTokens);
      return tokens;
    },
  };
}
