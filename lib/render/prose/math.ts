import { escapeHtml } from "../../markup/escape_html.ts";
import type { MathToken } from "./math_syntax.ts";

/** MathML does not wrap, so a formula of this many characters scrolls where a phone is too narrow. */
const MAY_OVERFLOW = 36;

let temml: Pick<typeof import("temml"), "renderToString"> | undefined;

export function isMathLoaded(): boolean {
  return temml !== undefined;
}

export async function loadMath(): Promise<void> {
  temml ??= (await import("temml")).default;
}

/** A formula as MathML, or undefined if it is broken. `loadMath` must have finished. */
export function toMathml(tex: string, display: boolean): string | undefined {
  try {
    return temml?.renderToString(tex.trim(), {
      displayMode: display,
      annotate: true,
      throwOnError: true,
      maxSize: [20, 400],
      // Definitions stay inside their formula, and a label cannot take one of the page's ids.
      macros: { "\\label": "\\@firstoftwo{}", "\\ref": "\\text", "\\eqref": "\\text" },
    });
  } catch {
    return undefined;
  }
}

/** A formula for a page: MathML, or its TeX if it is broken. */
export function typeset({ raw, text, display }: MathToken): string {
  const mathml = toMathml(text, display);
  if (!mathml) return `<code class="tex">${escapeHtml(raw.trim())}</code>`;
  if (!display && text.length < MAY_OVERFLOW) return mathml;
  return `<span class="${display ? "formula" : "long-formula"}" tabindex="0">${mathml}</span>`;
}
