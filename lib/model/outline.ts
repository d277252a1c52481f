import { fileNamer } from "../text/file_names.ts";
import { type Branch, branchesOf } from "./branches.ts";
import { isConversation } from "./item.ts";
import { languageOfFile } from "./languages.ts";
import { type Replay, replay } from "./replay.ts";
import type { Item } from "./types.ts";

/** An artifact, created file or project document that becomes a real file. */
export interface ExtractedFile {
  /** Safe on every system, and unique within its item. A project's file has its folders: `css/style.css`. */
  name: string;
  /** What its page calls it. */
  title: string;
  /** Such as `markdown`; empty when unknown. */
  language: string;
  /** The id of the element that shows it on its page. */
  anchor: string;
  /** Its exact content. */
  content: string | Uint8Array;
  /** Set on a version that was handed over and later replaced, which lists of files leave out. */
  superseded?: true;
}

/** What every output needs worked out about an item before it can show it. */
export interface Outline extends Replay {
  /** Empty for a document. */
  branches: Branch[];
  /** The files to write beside its page. */
  files: ExtractedFile[];
}

export function sectionAnchor(index: number): string {
  return `s-${index + 1}`;
}

/** Works out an item's branches, file versions and files. */
export function outlineOf(item: Item): Outline {
  const branches = isConversation(item) ? branchesOf(item) : [];
  const replayed = replay(branches);
  const nameFile = fileNamer();
  const files = isConversation(item)
    ? replayed.finals.map(({ fileName, title, language, anchor, content }) => ({
      name: fileName!,
      title,
      language,
      anchor,
      content: content!,
    }))
    : item.sections.flatMap(({ file, title }, index) => {
      if (!file) return [];
      const content = file.binary ? Uint8Array.fromBase64(file.content) : file.content;
      return [{
        name: nameFile(file.name),
        title,
        language: languageOfFile(file.name),
        anchor: sectionAnchor(index),
        content,
      }];
    });
  return { branches, files, ...replayed };
}
