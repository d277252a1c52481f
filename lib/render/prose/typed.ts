import { escapeHtml } from "../../markup/escape_html.ts";
import { Html } from "../../markup/html.ts";
import { findFences } from "../../text/fences.ts";

const INLINE_CODE = /(?<!`)(`+)(?!`)(.+?)(?<!`)\1(?!`)/g;

function words(text: string): string {
  const html = escapeHtml(text);
  return text.includes("`") ? html.replace(INLINE_CODE, "<code>$2</code>") : html;
}

/** A person's text as HTML in which only code is marked up. */
export function typedHtml(text: string, codeBlock: (code: string, language: string) => Html): Html {
  let html = "";
  let at = 0;
  for (const { start, end, info, code, closed } of findFences(text)) {
    // A lone row of tildes is a divider, and backticks that close mid-line leave the code's end in doubt.
    if (!closed && (!code.trim() || code.includes("```") || text.slice(start, end).trimStart()[0] === "~")) {
      break;
    }

    html += words(text.slice(at, start).replace(/\r?\n$/, ""));
    // People often begin their code on the fence's own line.
    html += (/^[\w#+.-]*$/.test(info) ? codeBlock(code, info) : codeBlock(`${info}\n${code}`, "")).source
      .trimEnd();
    at = end + (text[end] === "\r" ? 2 : 1);
  }
  return new Html(html + words(text.slice(at)));
}
