import type { MarkedExtension, Token } from "marked";

/** Markdown beyond what claude.ai shows, which is therefore off unless it is asked for. */
export type Syntax =
  | "abbreviations"
  | "definitionLists"
  | "directives"
  | "inserted"
  | "marked"
  | "ruby"
  | "spoilers"
  | "subscript"
  | "superscript";

/** Gives the address on this page for a link that is not to the web, or undefined to leave it unlinked. */
export type LinkResolver = (url: string) => string | undefined;

/** Changes to how Markdown is read and rendered. The HTML that they give is trusted as it is. */
export interface ProseOptions {
  /** Further built-in syntax to read. */
  syntax?: Syntax[];
  /** Synchronous extensions for marked, applied after the built-in ones. */
  extensions?: MarkedExtension[];
  /** Replacements for how a type of token, such as `code` or `link`, is rendered. */
  tokens?: Record<string, (token: Token, standard: () => string) => string>;
}

/** Whether the options change anything. The text kernel renders only the standard dialect. */
export function isCustomised({ syntax, extensions, tokens }: ProseOptions): boolean {
  return Boolean(syntax?.length || extensions?.length || tokens);
}
