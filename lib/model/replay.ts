import { fileNamer, slug } from "../text/file_names.ts";
import { baseName } from "../text/strings.ts";
import type { Branch } from "./branches.ts";
import { extensionOf, languageOfFile } from "./languages.ts";
import { handedPaths } from "./tools/present_files.ts";
import type { FileVersion, Replay } from "./files/types.ts";
import type { FileChange } from "./types.ts";

export type * from "./files/types.ts";

type Files = Map<string, FileVersion>;

function apply(
  change: FileChange,
  before: FileVersion | undefined,
): Pick<FileVersion, "content" | "citations"> {
  if (change.action === "write") return { content: change.text, citations: change.citations };
  const unknown = { content: null, citations: [] };
  if (!before || before.content === null) return unknown;
  if (change.action === "append") {
    return { content: before.content + change.text, citations: before.citations };
  }
  const start = change.oldText ? before.content.indexOf(change.oldText) : -1;
  if (start < 0) return unknown;
  if (change.action === "edit-all") {
    return { content: before.content.split(change.oldText).join(change.text), citations: [] };
  }
  const end = start + change.oldText.length;
  const moved = (at: number): number =>
    at <= start ? at : Math.max(at, end) + change.text.length - change.oldText.length;
  return {
    content: before.content.slice(0, start) + change.text + before.content.slice(end),
    citations: before.citations.map((cited) => ({
      ...cited,
      start: moved(cited.start),
      end: moved(cited.end),
    })),
  };
}

function wantedName({ change, title, language }: FileVersion): string {
  if (change.origin === "file" || (language && languageOfFile(title) === language)) return baseName(title);
  return `${slug(title)}.${extensionOf(language)}`;
}

/** A shell command may name a file by a relative path that a later edit spells out in full. */
function keyOf({ origin, key, action }: FileChange, files: Files): string {
  const exact = `${origin}:${key}`;
  if (origin === "artifact" || action === "write" || files.has(exact)) return exact;
  const same = [...files.keys()].filter((known) =>
    known.startsWith("file:") &&
    (known.endsWith(`/${key}`) || key.endsWith(`/${known.slice("file:".length)}`))
  );
  return same.length === 1 ? same[0]! : exact;
}

/** Files are often written in one folder and copied to another before they are handed over. */
function heldFile(files: Files, path: string): FileVersion | undefined {
  return files.get(`file:${path}`) ??
    [...files.values()].findLast((file) => file.change.origin === "file" && file.title === baseName(path));
}

/** Applies every change along every branch. */
export function replay(branches: Branch[]): Replay {
  const result: Replay = {
    versions: new Map(),
    finals: [],
    mentioned: new Map(),
    deliveries: new Map(),
    outputs: new Map(),
    callAnchors: new Map(),
    projects: [],
  };
  const filesAfter = new Map<Branch | null, Files>();
  const nameFile = fileNamer();
  let count = 0;
  for (const branch of branches) {
    const files: Files = new Map(filesAfter.get(branch.parent));
    filesAfter.set(branch, files);
    const record = (change: FileChange, message: string): FileVersion => {
      const key = keyOf(change, files);
      const before = files.get(key);
      const version: FileVersion = {
        change,
        message,
        anchor: `v-${++count}`,
        title: change.title || before?.title || baseName(change.key) || "Untitled",
        language: change.language || before?.language || languageOfFile(change.key),
        number: (before?.number ?? 0) + 1,
        previous: before?.content ?? null,
        ...apply(change, before),
        known: false,
        changedBy: [],
        fileName: null,
        handedOver: false,
        outdated: change.action !== "write" && Boolean(before?.outdated),
      };
      version.known = version.content !== null;
      if (version.known) files.set(key, version);
      else if (before) before.outdated = true;
      return version;
    };
    for (const message of branch.messages) {
      for (const block of message.blocks) {
        if (block.type !== "tool" || block.result?.failed) continue;
        if (block.changes.length) {
          result.versions.set(
            block,
            block.changes.map((change) => record(change, message.uuid)),
          );
        }
        for (const path of handedPaths(block)) {
          const held = heldFile(files, path);
          if (!held) continue;
          held.handedOver = true;
          const delivery = {
            path,
            name: baseName(path),
            anchor: held.anchor,
            version: held,
            madeBy: "",
            changedBy: [],
          };
          result.deliveries.set(block, (result.deliveries.get(block) ?? new Map()).set(path, delivery));
          result.mentioned.set(block, (result.mentioned.get(block) ?? new Map()).set(path, held));
        }
      }
    }
    for (const version of branch.last ? files.values() : []) {
      if (version.fileName) continue;
      version.fileName = nameFile(wantedName(version));
      result.finals.push(version);
    }
  }
  return result;
}
