import { Lexer, type Token, type TokensList } from "marked";
import { LIMITS } from "../../limits.ts";

/** A lexer that refuses nesting past the limit. */
export class BoundedLexer extends Lexer {
  #depth = 0;

  #descend(): void {
    if (++this.#depth > LIMITS.markdownDepth) throw new RangeError("it is nested too deeply");
  }

  override blockTokens(source: string, tokens?: Token[], clipped?: boolean): TokensList {
    this.#descend();
    const result = super.blockTokens(source, tokens, clipped) as TokensList;
    this.#depth--;
    return result;
  }

  override inlineTokens(source: string, tokens?: Token[]): Token[] {
    this.#descend();
    const result = super.inlineTokens(source, tokens);
    this.#depth--;
    return result;
  }
}
