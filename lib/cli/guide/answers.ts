// Reads what a person types, or drags into the window, in answer to a question.
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { exists, expandPath } from "../typed_paths.ts";

export const isYes = (answer: string): boolean => /^(y|yes|)$/i.test(answer);
export const isNo = (answer: string): boolean => /^(n|no)$/i.test(answer);

/** Terminals quote or escape a dragged file's path as a shell would need it. */
function shellWords(line: string): string[] {
  if (Deno.build.os === "windows") {
    return (line.match(/"[^"]*"|\S+/g) ?? []).map((word) => word.replaceAll('"', ""));
  }
  const words = line.match(/('[^']*'|"[^"]*"|\\.|\S)+/g) ?? [];
  return words.map((word) => word.replace(/'([^']*)'|"([^"]*)"|\\(.)/g, "$1$2$3"));
}

function wholePath(word: string, home: string | undefined): string {
  return resolve(word.startsWith("file://") ? fileURLToPath(word) : expandPath(word, home));
}

/** The files that an answer names: one typed with its spaces, or several dragged in. */
export function pathsIn(answer: string, home: string | undefined): string[] {
  const typed = wholePath(answer, home);
  const dragged = shellWords(answer).map((word) => wholePath(word, home));
  const wasDragged = !exists(typed) && (dragged.length === 1 || dragged.some((path) => exists(path)));
  return wasDragged ? dragged : [typed];
}

/** The one folder that an answer names, which need not exist yet. */
export function folderIn(answer: string, home: string | undefined): string {
  const words = shellWords(answer);
  const isQuoted = words.length === 1 && !exists(wholePath(answer, home));
  return wholePath(isQuoted ? words[0]! : answer, home);
}
