import type { MarkedExtension } from "marked";
import { lookUp } from "../../../json.ts";
import type { Syntax } from "../options.ts";
import { BLOCK_SPOILER, DEFINITION_LISTS } from "./blocks.ts";
import { directives } from "./directives.ts";
import {
  abbreviations,
  INLINE_SPOILER,
  INSERTED_TEXT,
  MARKED_TEXT,
  RUBY,
  SUBSCRIPT,
  SUPERSCRIPT,
} from "./inline.ts";

const EXTENSIONS: Record<Syntax, (idPrefix: () => string) => MarkedExtension[]> = {
  abbreviations: () => [abbreviations()],
  definitionLists: () => [DEFINITION_LISTS],
  directives: (idPrefix) => [directives(idPrefix)],
  inserted: () => [INSERTED_TEXT],
  marked: () => [MARKED_TEXT],
  ruby: () => [RUBY],
  spoilers: () => [INLINE_SPOILER, BLOCK_SPOILER],
  subscript: () => [SUBSCRIPT],
  superscript: () => [SUPERSCRIPT],
};

/** The extensions that read the named syntax in one text. */
export function syntaxExtensions(names: Syntax[], idPrefix: () => string): MarkedExtension[] {
  return [...new Set(names)].flatMap((name) => {
    const extensions = lookUp(EXTENSIONS, name);
    if (extensions) return extensions(idPrefix);
    throw new TypeError(`There is no Markdown syntax "${name}". Use: ${Object.keys(EXTENSIONS).join(", ")}`);
  });
}
