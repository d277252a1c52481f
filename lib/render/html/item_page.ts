import { type Content, type Html, markup } from "../../markup/html.ts";
import { layout } from "../layout.ts";
import { localDay } from "../../time.ts";
import { lookUp } from "../../json.ts";
import { KIND_NAMES } from "../../model/item.ts";
import { claudeUrl } from "../../model/claude_url.ts";
import { neighboursPath } from "./neighbours.ts";
import { archiveUrl, type Page } from "./page.ts";
import { timeHtml } from "./time.ts";

interface ItemPage {
  /** Short facts for the line under the title. */
  facts: Content[];
  /** What stands between the title and the content. */
  intro?: Content;
  content: Content;
  /** Whether the title only stands in for one. It quotes the chat, so the Share menu leaves it out. */
  untitled?: boolean;
}

function dates({ entry: { createdAt, updatedAt }, zone }: Page): Content[] {
  const moved = updatedAt !== null && localDay(updatedAt, zone) !== localDay(createdAt, zone);
  return [
    createdAt !== null && timeHtml(createdAt, zone),
    moved && markup`updated ${timeHtml(updatedAt, zone)}`,
  ];
}

function links(page: Page): Content[] {
  const { entry: { categories, stem }, reasons, hasSource } = page;
  const original = claudeUrl(page.entry);

  return [
    categories.map((name) => {
      const query = encodeURIComponent(`category:"${name}"`.toWellFormed());
      const url = `${archiveUrl(page, "index.html")}?q=${query}`;
      return markup`<a class="topic" href="${url}" title="${lookUp(reasons, name)}">${name}</a> `;
    }),
    original && markup`<a href="${original}" rel="noreferrer">Open on claude.ai</a> `,
    hasSource && markup`<a href="${archiveUrl(page, `${stem}.json`)}">Original JSON</a>`,
  ];
}

/** The title, facts and frame that conversations and documents share. */
export function itemPage(page: Page, { facts, intro, content, untitled }: ItemPage): Html {
  const { stem, title, uuid, kind } = page.entry;
  const zone = page.zone !== "UTC" && `times in ${page.zone}`;
  const shown = [kind !== "chat" && KIND_NAMES[kind], ...dates(page), ...facts, zone].filter(Boolean);

  return layout({
    path: `${stem}.html`,
    title,
    scripts: [neighboursPath(stem), "assets/page.js"],
    head: markup`<meta name="declaude:uuid" content="${uuid}">`,
    body: markup`<main id="main" class="reading">
      <header class="title">
        <h1 dir="auto"${untitled && markup` class="untitled"`}>${title}</h1>
        <p class="facts">${shown.map((fact) => markup`<span>${fact}</span> `)}</p>
        <p class="links">${links(page)}</p>
        ${intro}
      </header>
      ${content}
    </main>`,
  });
}
