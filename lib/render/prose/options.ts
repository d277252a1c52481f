import type { MarkedExtension, Token } from "marked";

/** Changes to how Markdown is read and rendered. The HTML that they give is trusted as it is. */
export interface ProseOptions {
  /** Synchronous extensions for marked, applied after the built-in ones. */
  extensions?: MarkedExtension[];
  /** Replacements for how a type of token, such as `code` or `link`, is rendered. */
  tokens?: Record<string, (token: Token, standard: () => string) => string>;
}

/** Whether the options change anything. The text kernel renders only the standard dialect. */
export function isCustomised({ extensions, tokens }: ProseOptions): boolean {
  return Boolean(extensions?.length || tokens);
}
