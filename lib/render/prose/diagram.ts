import { type Html, markup } from "../../markup/html.ts";
import { LIMITS } from "../../limits.ts";
import { TIMED_OUT, withinTime } from "../../time_limit.ts";
import { codeBlock } from "./code_block.ts";
import { isDrawnInFull, tidyMermaid } from "./mermaid_text.ts";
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

function figure(source: string, svg: string, complete: boolean): Html {
  // A wide diagram scrolls rather than shrinking until it cannot be read.
  const narrowest = Math.round(Number(/ width="([\d.]+)"/.exec(svg)?.[1] ?? 0) * 0.7);
  const summary = complete ? "Diagram source" : "Diagram source: the drawing leaves some of it out";
  return markup`<div class="diagram">
    <div class="canvas" tabindex="0">
      <div style="min-width:${narrowest}px">${svgImage(svg, "Diagram; its source follows")}</div>
    </div>
    <details${!complete && " open"}><summary>${summary}</summary>${codeBlock(source, "mermaid")}</details>
  </div>`;
}

/** A drawing and its source; undefined for what cannot be drawn. Throws if it is too much work. */
export async function drawDiagram(source: string): Promise<Html | undefined> {
  if (source.length > LIMITS.diagramCharacters) throw new RangeError("it is too long");
  const text = tidyMermaid(source);
  if (!DRAWABLE.test(text)) return;
  const render = await (renderer ??= importRenderer());
  let svg;
  try {
    svg = withinTime(LIMITS.renderMilliseconds, () => render(text));
  } catch {
    return;
  }
  if (svg === TIMED_OUT) throw new RangeError("it takes too long");
  if (!svg.includes("<text")) return;
  // Fills that the author chose were chosen for dark letters.
  const themes = text.includes("fill:") ? "" : DARK;
  const offline = svg.replace(/^\s*@import .*$/gm, "").replace("</style>", `${themes}</style>`);
  return figure(source, offline, isDrawnInFull(text, svg));
}

/** A Mermaid diagram's source. The page's script draws it, and then closes the source beneath. */
export function diagramHtml(source: string): Html {
  return markup`<div class="diagram">
    <details open><summary>Diagram source</summary>${codeBlock(source, "mermaid")}</details>
  </div>`;
}
