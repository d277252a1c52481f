import { type Html, markup } from "../../markup/html.ts";
import type { ToolView } from "../../model/tools/view.ts";
import type { ToolBlock } from "../../model/types.ts";
import { collapsible, note } from "./collapsible.ts";
import type { Page } from "./page.ts";
import { partsHtml } from "./parts.ts";
import { changesHtml } from "./versions.ts";

/** A call and its result: drawn open when it is the reply itself, else as one folded line. */
export function toolHtml(call: ToolBlock, view: Required<ToolView>, page: Page): Html {
  const held = page.outline.mentioned.get(call);
  const asked = partsHtml(view.parts, page, held);
  const result = partsHtml(view.result, page, held);
  if (view.answer) {
    return markup`<div class="widget"><p class="caption" dir="auto">${view.summary}</p>${asked}${
      view.result.length > 0 && collapsible("tool", "Details", result)
    }</div>`;
  }
  // A new artifact's card says all that its line would.
  const writesArtifact = page.outline.versions.has(call) &&
    call.changes.every(({ origin, action }) => origin === "artifact" && action === "write");
  if (writesArtifact && view.parts.length + view.result.length === 0) return markup``;
  const failed = call.result?.failed;
  const changes = changesHtml(call, page);
  return collapsible("tool", [view.summary, failed && markup` · <em class="failed">failed</em>`], [
    asked,
    changes,
    failed ? markup`<div class="error">${result}</div>` : result,
    !call.result && call.changes.length === 0 && note("The export holds no result for this call."),
  ]);
}
