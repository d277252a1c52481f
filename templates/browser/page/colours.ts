import { make, ROOT } from "./dom.ts";

/** Loads the highlighter, if the page has code that was left for the browser to colour. */
export function colourCode(): void {
  if (document.querySelector("[data-highlight]")) {
    document.head.append(make("script", { src: `${ROOT}assets/highlight.js` }));
  }
}
