import type { Token } from "marked";
import { dialectFor } from "./dialect.ts";
import type { ProseOptions } from "./options.ts";

/**
 * The token tree of a reply: marked's tokens, and `math`, `alert`, `footnote` and `footnoteRef`.
 * Throws a `RangeError` for text that is nested too deeply.
 */
export function markdownTokens(text: string, options: ProseOptions = {}): Token[] {
  return dialectFor(text, { syntax: options.syntax, extensions: options.extensions }).lex();
}
