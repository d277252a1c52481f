import type { OutputFile } from "../../disk.ts";
import type { Site } from "../format.ts";
import { galleryPage } from "./gallery_page.ts";
import { indexPage } from "./index_page.ts";
import { overviewPage } from "./overview_page.ts";
import { projectsPage } from "./projects_page.ts";

/** The pages that list the archive: its chats, its files, everything else, and an overview. */
export function* listPages({ entries }: Site): Iterable<OutputFile> {
  const chats = entries.filter(({ kind }) => kind === "chat");
  yield indexPage(chats);
  yield galleryPage(entries);
  yield projectsPage(entries.filter(({ kind }) => kind !== "chat"));
  yield overviewPage(chats);
}
