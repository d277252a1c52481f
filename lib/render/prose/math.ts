import { escapeHtml } from "../../markup/escape_html.ts";
import type { MathToken } from "./math_syntax.ts";

/** MathML does not wrap, so a formula of this many characters scrolls where a phone is too narrow. */
const MAY_OVERFLOW = 36;

let temml: Pick<typeof import("temml"), "renderToString"> | undefined;

export async function loadMath(): Promise<void> {
  temml = (await import("temml")).default;
}

/** A formula as MathML, or as its source if it is broken. Undefined until `loadMath` is done. */
export function typeset({ raw, text, display }: MathToken): string | undefined {
  if (!temml) return;
  try {
    const mathml = temml.renderToString(text.trim(), {
      displayMode: display,
      annotate: true,
      throwOnError: true,
      maxSize: [20, 400],
      // Definitions stay inside their formula, and a label cannot take one of the page's ids.
      macros: { "\\label": "\\@firstoftwo{}", "\\ref": "\\text", "\\eqref": "\\text" },
    });
    if (!display && text.length < MAY_OVERFLOW) return mathml;
    return `<span class="${display ? "formula" : "long-formula"}" tabindex="0">${mathml}</span>`;
  } catch {
    return `<code class="tex">${escapeHtml(raw.trim())}</code>`;
  }
}
