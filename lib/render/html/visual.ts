import { type Content, type Html, markup } from "../../markup/html.ts";
import { widgetMarkers, widgetStyle } from "./widget_style.ts";
import { svgImage } from "../prose/svg_image.ts";
import { collapsible } from "./collapsible.ts";
import type { Page } from "./page.ts";

/**
 * Markup from the export, as text. The page's script reads it from here to draw it in the sandbox:
 * an `app` on a click, a `sketch` at once but without its scripts, a `picture` only if its image is broken.
 */
export function runnable(
  kind: "app" | "sketch" | "picture",
  source: string,
  page: Page,
  image?: Content,
): Html {
  const code = page.prose.code(source, kind === "picture" ? "svg" : "html", "later");
  return markup`<div class="runnable" data-kind="${kind}">${image}${
    collapsible("source", "Source", code)
  }</div>`;
}

/** A visualizer widget, which counts on the styles of the page that first showed it. */
export function visualHtml(source: string, title: string, page: Page): Html {
  const svg = source.trim();
  const still = /^<svg\b/i.test(svg) && svg.endsWith("</svg>") && !/<script\b/i.test(svg);
  if (!still) return runnable("sketch", source, page);
  const styled = svg.replace(
    /^<svg\b(?:"[^"]*"|'[^']*'|[^>"'])*>/i,
    (tag) => `${tag}<style>${widgetStyle(svg)}</style>${widgetMarkers(svg)}`,
  );
  return runnable("picture", source, page, svgImage(styled, title));
}
