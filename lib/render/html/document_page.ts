import { type Content, type Html, markup } from "../../markup/html.ts";
import { counted } from "../../text/strings.ts";
import { type ExtractedFile, sectionAnchor } from "../../model/outline.ts";
import type { Document, Section } from "../../model/types.ts";
import { note } from "./collapsible.ts";
import { documentFileCard } from "./document_file.ts";
import { earlierSectionHtml, earlierTitlesHtml } from "./earlier.ts";
import { conversationLinks } from "./item_links.ts";
import { itemPage } from "./item_page.ts";
import type { Page } from "./page.ts";
import { partsHtml } from "./parts.ts";
import {
  commentHtml,
  currentVersionHtml,
  docsTextHtml,
  otherVersionHtml,
  type PlacedSection,
} from "./published_sections.ts";
import { timeHtml } from "./time.ts";

type SectionRenderer = (placed: PlacedSection, page: Page, document: Document) => Content;

const RENDERERS: Record<NonNullable<Section["role"]>, SectionRenderer> = {
  current: currentVersionHtml,
  text: docsTextHtml,
  comment: commentHtml,
  reply: commentHtml,
  version: otherVersionHtml,
};

/** What stands over the first section of a role. */
const GROUP_HEADINGS: Partial<Record<NonNullable<Section["role"]>, string>> = {
  comment: "Comments",
  version: "Other versions",
};

function chapterHtml(
  { section, anchor, files: [file] }: PlacedSection,
  page: Page,
  { kind }: Document,
): Html {
  const { title, parts, date } = section;
  const open = kind !== "frame" && page.outline.files.length === 1;
  const repeatsCard = file?.name === title && parts.length === 0;

  return markup`<section class="chapter" id="${anchor}">
    <h2 dir="auto"${repeatsCard && markup` class="unseen"`}>${title}</h2>
    ${date && markup`<p class="label">${timeHtml(date, page.zone)}</p>`}
    ${partsHtml(parts, page)}${file && documentFileCard(file, page, { open })}${
    earlierSectionHtml(section, page)
  }
  </section>`;
}

function sectionsHtml(document: Document, page: Page): Content {
  const filesByAnchor: Map<string, ExtractedFile[]> = Map.groupBy(page.outline.files, ({ anchor }) => anchor);
  const seenRoles = new Set<Section["role"]>();

  return document.sections.map((section, index) => {
    const { role } = section;
    const anchor = sectionAnchor(index);
    const heading = role && !seenRoles.has(role) && GROUP_HEADINGS[role];
    seenRoles.add(role);

    const render = role ? RENDERERS[role] : chapterHtml;
    return [
      heading && markup`<h2 class="group">${heading}</h2>`,
      render({ section, anchor, files: filesByAnchor.get(anchor) ?? [] }, page, document),
    ];
  });
}

/** The page of a project, a published artifact, or anything else that is not a conversation. */
export function documentPage(document: Document, page: Page): Html {
  const fileCount = page.outline.files.length;

  return itemPage(page, {
    facts: document.facts ?? [fileCount > 0 && counted(fileCount, "file")],
    intro: [conversationLinks(page), earlierTitlesHtml(document, page)],
    content: document.sections.length
      ? sectionsHtml(document, page)
      : note("The export holds only its name."),
  });
}
