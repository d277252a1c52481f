import { type Content, type Html, markup } from "../../markup/html.ts";
import type { ItemLink } from "../../model/links.ts";
import type { Conversation, Message } from "../../model/types.ts";
import { archiveUrl, type Page } from "./page.ts";

function linkHtml({ stem, anchor, title }: ItemLink, page: Page): Html {
  const url = archiveUrl(page, `${stem}.html`) + (anchor && `#${anchor}`);
  return markup`<a href="${url}" dir="auto">${title}</a>`;
}

function findLink(page: Page, kind: ItemLink["kind"], uuid: string): ItemLink | undefined {
  return page.links?.find((link) => link.kind === kind && link.uuid === uuid);
}

/** A chip for each published artifact or Docs page that a message worked on. */
export function publishedLinks({ blocks }: Message, page: Page): Content {
  const titles = new Map<string, string>();
  for (const block of blocks) {
    if (block.type !== "tool" || !block.published) continue;
    const { uuid, title } = block.published;
    titles.set(uuid, title || (titles.get(uuid) ?? ""));
  }

  return Array.from(titles, ([uuid, title]) => {
    const link = findLink(page, "frame", uuid);
    if (link) return markup`<p class="chip">${linkHtml(link, page)} <small>published</small></p>`;

    const name = title || "A published artifact";
    return markup`<p class="chip missing"><b dir="auto">${name}</b> <small>published, but not in this archive</small></p>`;
  });
}

/** Names a conversation's project, for the line under its title. */
export function projectFact({ project }: Conversation, page: Page): Content {
  if (!project) return false;

  const link = findLink(page, "project", project.uuid);
  if (link) return markup`Project: ${linkHtml(link, page)}`;
  return project.name ? markup`Project: <bdi>${project.name}</bdi>` : "In a project";
}

/** The conversations that name a published artifact or project, for the top of its page. */
export function conversationLinks(page: Page): Content {
  const { links = [], entry } = page;
  if (links.length === 0) return false;

  const label = entry.kind === "project" ? "Chats in this project" : "Worked on in";
  const items = links.map((link) => markup`<li>${linkHtml(link, page)}</li>`);
  return markup`<nav class="origins" aria-label="${label}"><span>${label}</span><ul>${items}</ul></nav>`;
}
