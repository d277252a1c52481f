import type { StoredFile } from "../frame/messages.ts";

/** A value that the program stored in this page. */
export function storedValue<Value>(id: string): Value {
  return JSON.parse((document.getElementById(id) as HTMLTemplateElement).content.textContent!);
}

/** The paths and contents in a stored list of files. */
export function storedFiles(id: string | undefined): [string, StoredFile][] {
  if (!id) return [];
  return storedValue<[string, string][]>(id).map(([path, contentId]) => [path, storedValue(contentId)]);
}
