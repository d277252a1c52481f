import { Marked, type Token } from "marked";
import type { ProseOptions } from "./prose.ts";

/** The token tree of a Markdown text. */
export function markdownTokens(text: string, options: ProseOptions = {}): Token[] {
  return new Marked({ breaks: true }, ...options.extensions ?? []).lexer(text);
}
