import { dirname } from "node:path";
import { replaceFile } from "../disk.ts";
import { cannotWrite } from "../errors.ts";

/** Writes a file in one step, and makes the folders on the way to it. */
export function writeWithFolders(path: string, content: string | Uint8Array): void {
  try {
    Deno.mkdirSync(dirname(path), { recursive: true });
  } catch (error) {
    throw cannotWrite(path, error);
  }
  replaceFile(path, content);
}
