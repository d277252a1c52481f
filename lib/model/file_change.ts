import type { Citation } from "./citations.ts";

/** One write to an artifact or file. */
export interface FileChange {
  /** An artifact, or a file on Claude's computer. */
  origin: "artifact" | "file";
  /** The artifact's id or the file's path. */
  key: string;
  /** `write` replaces everything, `append` adds to the end, `edit` replaces `oldText`. */
  action: "write" | "append" | "edit" | "edit-all";
  /** The content, or what replaces `oldText`. */
  text: string;
  /** What an edit replaces. */
  oldText: string;
  /** Empty to keep the earlier title. */
  title: string;
  /** Such as `markdown` or `python`; empty to keep the earlier language. */
  language: string;
  /** Citations into `text`. */
  citations: Citation[];
  /** For an edit to a design, the part that it applies to. `props` are replaced whole. */
  part?: DesignPart;
}

/** One of the three parts of a design's file. */
export type DesignPart = "markup" | "logic" | "props";

/** A change to a file, unless `rest` says otherwise. */
export function fileChange(
  key: string,
  action: FileChange["action"],
  text: string,
  rest?: Partial<FileChange>,
): FileChange {
  return { origin: "file", key, action, text, oldText: "", title: "", language: "", citations: [], ...rest };
}
