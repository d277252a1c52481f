import { type Content, type Html, markup } from "../../markup/html.ts";

/** One line that opens to show more; just the line when there is no more. `kind` is its class. */
export function collapsible(kind: string, line: Content, content: Content): Html {
  const body = markup`${content}`;
  return !body.isEmpty
    ? markup`<details class="fold ${kind}"><summary>${line}</summary>${body}</details>`
    : markup`<p class="fold ${kind}">${line}</p>`;
}

/** A remark by the archive, set apart from anyone's words. */
export function note(content: Content): Html {
  return markup`<p class="note">${content}</p>`;
}
