import { type Content, markup } from "../../markup/html.ts";
import type { FileVersion } from "../../model/replay.ts";
import type { ToolBlock } from "../../model/types.ts";
import { diffHtml } from "./diff.ts";
import { fileCard, fileView, isDrawn } from "./file_card.ts";
import { note } from "./collapsible.ts";
import type { Page } from "./page.ts";

/** What the person was given stands in the reply. Drafts and edits stay inside their tool calls. */
function hasCard({ fileName, change }: FileVersion): boolean {
  return fileName !== null || (change.origin === "artifact" && change.action === "write");
}

function changeHtml(version: FileVersion, page: Page): Content {
  const { change, anchor, title, language, content, number } = version;
  const carded = hasCard(version);
  const body = change.action !== "write"
    ? diffHtml(version)
    : !carded && page.prose.code(change.text, language, "later");
  const label = `${title}, version ${number}`;
  const heading = content === null
    ? note(`${title}: the export does not hold the text that this change was made to.`)
    : markup`<p class="label">${carded ? markup`<a href="#${anchor}">${label}</a>` : label}</p>`;
  return carded ? [heading, body] : markup`<div id="${anchor}">${heading}${body}</div>`;
}

/** What a call did to files, for the inside of its fold. */
export function changesHtml(call: ToolBlock, page: Page): Content {
  return page.outline.versions.get(call)?.map((version) => changeHtml(version, page));
}

/** The artifacts and finished files that a call made. */
export function versionCards(call: ToolBlock, page: Page): Content {
  return page.outline.versions.get(call)?.filter(hasCard).map((version) => {
    const file = { ...version, content: version.content! };
    const visible = version.change.origin === "artifact" || (version.handedOver && isDrawn(version.language));
    const warning = version.outdated &&
      note("Later edits to this file could not be replayed, so the finished file differed from this one.");
    const open = visible && version.fileName !== null;
    return fileCard({ ...file, open }, [warning, fileView(file, page)], page);
  });
}
