import { fromBytes } from "../text/strings.ts";
import { entryOf, type Placement } from "../model/entry.ts";
import { outlineOf } from "../model/outline.ts";
import type { Item } from "../model/types.ts";
import type { OutputFormat } from "./format.ts";
import { htmlFormat } from "./html/html_format.ts";

/** How to render one item by itself. By default it is an HTML page in an archive's root, with times in UTC. */
export interface RenderOptions extends Partial<Placement> {
  /** `htmlFormat()`, `markdownFormat()` or a format of your own. */
  format?: OutputFormat;
}

/**
 * One item's page, as text. A page links to the styles, scripts and files of an archive; `buildArchive`
 * writes those.
 *
 * @example
 * ```ts
 * import { markdownFormat, readConversations, render } from "@declaude/cli/lib";
 *
 * for await (const chat of readConversations("testdata/sample-export")) {
 *   const note = await render(chat, { format: markdownFormat(), zone: "Asia/Tokyo" });
 *   console.log(`${chat.title}: ${note.length} characters`);
 * }
 * ```
 */
export async function render(item: Item, options: RenderOptions = {}): Promise<string> {
  const { format = htmlFormat(), stem = "chat", zone = "UTC", categories = [] } = options;
  if (format.extension === "docx") {
    throw new TypeError("A Word file is not text. Use the format's renderChats.");
  }

  const outline = outlineOf(item);
  const entry = entryOf(item, outline, { stem, zone, categories });

  const page = await format.renderItem(item, {
    entry,
    outline,
    zone,
    reasons: {},
    hasSource: false,
    warn: console.warn,
  });
  return typeof page === "string" ? page : fromBytes(page);
}
