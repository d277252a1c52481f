import { Html, markup } from "../../../templates/html.ts";
import { LIMITS } from "../../base/limits.ts";
import { TIMED_OUT, withinTime } from "../../base/time_limit.ts";
import { svgImage } from "./svg_image.ts";

const DRAWABLE = /^(?:graph|flowchart|(?:state|sequence|class|er)Diagram|xychart)\b/i;
const LIGHT = { bg: "#ffffff", fg: "#24231f", line: "#7d796e", muted: "#625f56", accent: "#a3441f" };
// An image cannot see the page's variables.
const DARK =
  "@media (prefers-color-scheme: dark) { svg { --bg: #282724 !important; --fg: #e9e6dd !important; " +
  "--line: #9a968a !important; --muted: #b0ac9f !important; --accent: #f0a07c !important } }";

let renderer: Promise<(source: string) => string> | undefined;

async function importRenderer(): Promise<(source: string) => string> {
  const { renderMermaidSVG } = await import("beautiful-mermaid");
  // The first layout swaps globals for a moment, so it must not be one that the time limit can stop.
  renderMermaidSVG("graph TD\na");
  return (source) => renderMermaidSVG(source, { ...LIGHT, font: "system-ui", padding: 16 });
}

/** Mermaid in the narrower spelling that the renderer reads. */
function tidied(source: string): string {
  const body = source.trim().replace(/^---\n.*?\n---\n/s, "").replace(/^\s*%%.*$/gm, "").trim();
  if (!/^(?:graph|flowchart)\b/i.test(body)) return body;
  // Labels are matched first so that they stay as they are.
  return body.replace(/^(\w+)(?=[ \t]*[;\n])/, "$1 TD").replace(
    /"[^"]*"|\[[^\]\n]*\]|\([^)\n]*\)|\{[^}\n]*\}|\|[^|\n]*\||&#?\w+;|(;)|(?<=\w)(--|-\.|==)/g,
    (match, semicolon, arrow) => semicolon ? "\n" : arrow ? ` ${arrow}` : match,
  );
}

/** Draws Mermaid. Gives null for a kind that cannot be drawn, and throws if it is too much work. */
export async function drawDiagram(source: string): Promise<Html | null> {
  if (source.length > LIMITS.diagramCharacters) throw new RangeError("it is too long");
  const text = tidied(source);
  if (!DRAWABLE.test(text)) return null;
  const render = await (renderer ??= importRenderer());
  let svg;
  try {
    svg = withinTime(LIMITS.renderMilliseconds, () => render(text));
  } catch {
    return null;
  }
  if (svg === TIMED_OUT) throw new RangeError("it takes too long");
  if (!svg.includes("<text")) return null;
  const offline = svg.replace(/^\s*@import .*$/gm, "").replace("</style>", `${DARK}</style>`);
  // A wide diagram scrolls rather than shrinking until it cannot be read.
  const narrowest = Math.round(Number(/ width="([\d.]+)"/.exec(svg)?.[1] ?? 0) * 0.7);
  return markup`<div style="min-width:${narrowest}px">${
    svgImage(offline, "Diagram; its source follows")
  }</div>`;
}

export function diagramFigure(drawing: Html, sourceBlock: string): string {
  return markup`<div class="diagram"><div class="canvas" tabindex="0">${drawing}</div>
    <details><summary>Diagram source</summary>${new Html(sourceBlock)}</details></div>\n`.source;
}
