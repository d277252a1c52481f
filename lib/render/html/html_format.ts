import assets from "../assets.json" with { type: "json" };
import { isConversation } from "../../model/item.ts";
import type { OutputFormat } from "../format.ts";
import { listPages } from "../lists/list_pages.ts";
import { withProse } from "../prose/prose.ts";
import { conversationPage } from "./conversation_page.ts";
import { documentPage } from "./document_page.ts";
import { neighbourFiles } from "./neighbours.ts";
import type { HtmlOptions } from "./options.ts";

export type { BlockRenderer, HtmlOptions } from "./options.ts";

/** The HTML archive: a page for each item, the lists, and the styles and scripts that they share. */
export function htmlFormat(options: HtmlOptions = {}): OutputFormat {
  return {
    extension: "html",
    renderItem: (item, context) =>
      withProse(options, context.warn, (prose) => {
        const page = { ...context, prose, options };
        return isConversation(item) ? conversationPage(item, page) : documentPage(item, page);
      }, context.entry.hasCode).then((page) => page.toBytes()),
    *renderSite(site) {
      for (const [name, content] of Object.entries<string>(assets)) yield { path: `assets/${name}`, content };
      yield* neighbourFiles(site.entries);
      yield* listPages(site);
    },
  };
}
