import { join } from "node:path";
import { readTextIfPresent, writeAll } from "../disk.ts";
import { cannotWrite } from "../errors.ts";
import { tryParse } from "../json.ts";
import { JOURNAL } from "../state_paths.ts";
import { toBytes } from "../text/strings.ts";

/** Files that we wrote, each with the CRC-32 of what we wrote. */
export type Checksums = Record<string, number>;

/** Files about to be written, for an item's stem or, when that is empty, for the site. */
export type JournalEntry = [stem: string, files: Checksums];

/** Notes what is about to be written, so that it is known to be ours even if the run is killed. */
export class Journal {
  #file?: Deno.FsFile;
  #path: string;

  constructor(root: string) {
    this.#path = join(root, JOURNAL);
  }

  append(entry: JournalEntry): void {
    try {
      this.#file ??= Deno.openSync(this.#path, { append: true, create: true });
      // The line break comes first, to close a line that a killed run left half written.
      writeAll(this.#file, toBytes(`\n${JSON.stringify(entry)}`));
    } catch (error) {
      throw cannotWrite(this.#path, error);
    }
  }

  entries(): JournalEntry[] {
    const lines = readTextIfPresent(this.#path)?.split("\n") ?? [];
    return lines.map(tryParse).filter((line): line is JournalEntry => Array.isArray(line));
  }

  close(): void {
    this.#file?.close();
    this.#file = undefined;
  }
}
