import { type Content, type Html, markup } from "../../markup/html.ts";
import { counted } from "../../text/strings.ts";
import { type ExtractedFile, sectionAnchor } from "../../model/outline.ts";
import type { Document } from "../../model/types.ts";
import { fileCard, fileView } from "./file_card.ts";
import { note } from "./collapsible.ts";
import { itemPage } from "./item_page.ts";
import { fileUrl, type Page } from "./page.ts";
import { partsHtml } from "./parts.ts";

/** A published artifact can bring megabytes of bundled script, which nobody reads in a page. */
const LONGEST_SCRIPT = 100_000;

function preview({ name, title, language, content }: ExtractedFile, page: Page): Content {
  if (typeof content !== "string") {
    return /\.(png|jpe?g|gif|webp|avif)$/i.test(name)
      ? markup`<img src="${fileUrl(page, name)}" alt="${title}" loading="lazy">`
      : note("This file is not text. Open it to see it.");
  }
  const bundled = page.entry.kind === "frame" && ["javascript", "css"].includes(language);
  return bundled && content.length > LONGEST_SCRIPT
    ? note("This file is too long to show here. Open it to see it.")
    : fileView({ title, language, content, citations: [] }, page);
}

export function documentPage({ sections, kind }: Document, page: Page): Html {
  const files = new Map(page.outline.files.map((file) => [file.anchor, file]));
  const content = sections.map(({ title, parts }, at) => {
    const file = files.get(sectionAnchor(at));
    const open = files.size === 1 || (kind === "frame" && at === 0);
    const card = file &&
      fileCard(
        { ...file, anchor: "", title: file.name, fileName: file.name, open },
        preview(file, page),
        page,
      );
    const repeatsCard = file?.name === title && parts.length === 0;
    return markup`<section class="chapter" id="${sectionAnchor(at)}"><h2 dir="auto"${
      repeatsCard && markup` class="unseen"`
    }>${title}</h2>
      ${partsHtml(parts, page)}${card}</section>`;
  });
  return itemPage(page, {
    facts: [files.size > 0 && counted(files.size, "file")],
    content: content.length ? content : note("The export holds only its name."),
  });
}
