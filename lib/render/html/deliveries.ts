import { type Content, markup } from "../../markup/html.ts";
import type { Delivery } from "../../model/replay.ts";
import type { TextBlock } from "../../model/types.ts";
import { baseName } from "../../text/strings.ts";
import { missingFile } from "./file_card.ts";
import { fileUrl, type Page } from "./page.ts";

/** A file in the list of those that a call handed over. */
export function deliveryHtml(path: string, delivery: Delivery | undefined, _page: Page): Content {
  if (!delivery?.version) return missingFile(baseName(path));
  return markup`<p class="chip"><a href="#${delivery.anchor}" dir="auto">${delivery.name}</a></p>`;
}

/** Says where a reply's `computer://` links lead. Undefined for a reply that links to no file. */
export function fileLinks(reply: TextBlock, page: Page): ((url: string) => string | undefined) | undefined {
  const linked = page.outline.deliveries.get(reply);
  return linked && ((url) => {
    const delivery = linked.get(url);
    return delivery && (delivery.fileName ? fileUrl(page, delivery.fileName) : `#${delivery.anchor}`);
  });
}
