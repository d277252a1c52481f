import { filePath } from "../../model/entry.ts";
import type { ItemLink } from "../../model/links.ts";
import { baseName, rootOf } from "../../text/strings.ts";
import type { PageContext } from "../format.ts";
import { fileLink } from "./syntax.ts";

/** What notes hold. */
export interface MarkdownOptions {
  /** Keeps every tool call's input and result, and with them memory and quotations of other chats. */
  full?: boolean;
}

/** Everything that the pieces of one note are written with. */
export interface NoteContext extends PageContext, MarkdownOptions {
  /** Set while writing what an older export said, which the outline does not cover. */
  earlier?: boolean;
}

/** The path from a note to one of its extracted files. */
export function pathToFile(name: string, { entry }: PageContext): string {
  return filePath(baseName(entry.stem), name);
}

export function linkToFile(title: string, name: string, context: PageContext): string {
  return `File: ${fileLink(title, pathToFile(name, context))}`;
}

export function linkToNote({ title, stem }: ItemLink, { entry }: PageContext): string {
  return fileLink(title, `${rootOf(entry.stem)}${stem}.md`);
}
