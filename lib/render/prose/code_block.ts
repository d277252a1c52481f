import { elementText, type Html, markup } from "../../markup/html.ts";
import { fenceLanguage } from "../../text/fences.ts";

/**
 * The frame around code, plain or coloured. `info` is a language, or all that follows a fence.
 * With `browserGrammar`, the browser colours it.
 */
export function codeBlock(code: string | Html, info: string, browserGrammar = ""): Html {
  const language = fenceLanguage(info);
  const title = info.length > language.length && markup` title="${info}"`;
  const later = browserGrammar && markup` data-highlight="${browserGrammar}"`;
  const content = typeof code === "string" ? elementText(code) : code;
  return markup`<div class="code"${title}><pre tabindex="0"><code data-language="${language}"${later}>${content}</code></pre></div>\n`;
}
