// The renderer reads a narrower Mermaid than people write, and passes over the rest in silence.
import { decodeEntities } from "./entities.ts";

const LABEL = /"[^"]*"|\[[^\]\n]*\]|\([^)\n]*\)|\{[^}\n]*\}|\|[^|\n]*\||&#?\w+;/;
const ARROW = / *(<?(?:-{2,}|={2,}|-\.+-?|\.+-)>?) *(\|[^|\n]*\|)?/;
const PIECE = new RegExp(`${LABEL.source}|(;)|${ARROW.source}`, "g");

const SETTING =
  /^\s*(?:style|classDef|class [\w,-]+ \w+$|linkStyle|click|direction|autonumber|rect|(?:de)?activate)\b.*/gm;
const KEYWORD =
  /^(?:subgraph|end|participant|actor|as|note|left|right|of|over|loop|alt|else|opt|par|and|class|state|title|axis|bar|line)$/i;

/** The same diagram, respelt: no front matter or comments, a statement a line, spaces around arrows. */
export function tidyMermaid(source: string): string {
  const body = source.replaceAll("\r", "").trim().replace(/^---\n.*?\n---\n/s, "").replace(/^ *%%.*$/gm, "")
    .trim();
  if (!/^(?:graph|flowchart)\b/i.test(body)) return body;
  return body.replace(/^(\w+)(?=[ \t]*[;\n])/, "$1 TD").replace(
    PIECE,
    (match, semicolon, arrow, label = "") => {
      if (!arrow) return semicolon ? "\n" : match;
      return ` ${
        arrow.replace(/([-=])\1+(?=>)/, "$1$1").replace(/([-=])\1{3,}/, "$1$1$1").replace(/\.+/, ".")
      }${label} `;
    },
  );
}

/** Whether every name and label of a tidied diagram made it into its drawing. */
export function isDrawnInFull(source: string, svg: string): boolean {
  const said = decodeEntities(source).replace(/^.*/, "").replace(SETTING, "").replace(
    /<\/?\w+ ?\/?>|:::[\w-]+|\\n/g,
    " ",
  );
  const drawn = new Set(svg.replace(/<style>.*?<\/style>/gs, "").match(/\p{L}+/gu));
  return (said.match(/\p{L}{2,}/gu) ?? []).every((word) => drawn.has(word) || KEYWORD.test(word));
}
