import { escapeHtml } from "../../../templates/escape_html.ts";
import { fenceLanguage } from "../../base/fences.ts";

/** The frame around code that is HTML already. `info` is a language, or all that follows a fence. */
export function codeBlock(html: string, info: string, grammarForLater = ""): string {
  const language = fenceLanguage(info);
  const title = info.length > language.length ? ` title="${escapeHtml(info)}"` : "";
  const later = grammarForLater && ` data-highlight="${grammarForLater}"`;
  return `<div class="code"${title}><pre tabindex="0"><code data-language="${
    escapeHtml(language)
  }"${later}>` +
    `${html}</code></pre></div>\n`;
}

/** Code without colours. Given a grammar, the browser adds them. */
export function plainCodeBlock(code: string, info: string, grammarForLater = ""): string {
  return codeBlock(escapeHtml(code), info, grammarForLater);
}
