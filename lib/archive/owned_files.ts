import { existsSync } from "node:fs";
import { join, posix, sep } from "node:path";
import { crc32 } from "node:zlib";
import { type FileContent, filesUnder, type OutputFile, replaceFile, sizeOf } from "../disk.ts";
import { cannotWrite, causeOf, Failure } from "../errors.ts";
import { DRAFTS } from "../state_paths.ts";
import { toBytes } from "../text/strings.ts";
import { Journal, type Owned } from "./journal.ts";

/** Nobody edits these by hand, so a difference there is damage to mend. */
const MACHINE_FILE = /^(search|assets)\//;
/** Nothing reads these until the search catalog names them, so a new one needs no draft. A kill may cut it short. */
export const WRITTEN_IN_PLACE = /^search\/.*\//;

const EDITED = "it was edited since declaude wrote it";
export const FOREIGN = "declaude did not write the file that is there";

export function refusal(path: string, cause: string, wayOut: string): string {
  return `Cannot write "${path}": ${cause}. ${wayOut}, or add --force to replace it.`;
}

/** The checksum of a file; undefined when it cannot be read. */
export function checksumAt(path: string): number | undefined {
  try {
    return crc32(Deno.readFileSync(path));
  } catch {
    return undefined;
  }
}

function tryCreate(path: string, bytes: Uint8Array): boolean {
  try {
    Deno.writeFileSync(path, bytes, { createNew: true });
    return true;
  } catch (error) {
    if (error instanceof Deno.errors.AlreadyExists || error instanceof Deno.errors.NotFound) return false;
    throw cannotWrite(path, error);
  }
}

/** Writes and deletes in one archive, and never touches a file that someone else made or edited. */
export class FileKeeper {
  readonly journal: Journal;
  #prefix: string;
  #searchFiles?: Set<string>;
  #folders = new Set<string>();
  /** Where this thread writes a file before it moves it into place. */
  readonly draft: string;

  constructor(readonly root: string, readonly force: boolean) {
    this.#prefix = join(root, sep);
    this.journal = new Journal(root);
    this.draft = join(root, DRAFTS, crypto.randomUUID());
  }

  at(path: string): string {
    if (/(^|\/)\.\.?(\/|$)|^\/|[\\:]/.test(path)) {
      throw new Failure(`The path "${path}" leads out of the archive.`);
    }
    return this.#prefix + (sep === "/" ? path : path.replaceAll("/", sep));
  }

  /** Whether every file that an earlier run wrote is still there. A power cut can leave one empty. */
  hasAll(files: Owned): boolean {
    // The index's files are many, and listing them once is quicker than asking after each.
    const listed = this.#searchFiles ??= new Set(
      filesUnder(this.at("search")).map((name) => `search/${name}`),
    );
    return Object.entries(files).every(([path, checksum]) =>
      listed.has(path) || sizeOf(this.at(path)) >= (checksum === 0 ? 0 : 1)
    );
  }

  /** Where a file goes, its folder made. Failing for want of the folder would cost more than writing. */
  #prepared(path: string): string {
    const folder = path.slice(0, path.lastIndexOf("/") + 1);
    if (!this.#folders.has(folder)) {
      this.#folders.add(folder);
      try {
        Deno.mkdirSync(this.at(folder), { recursive: true });
      } catch {
        // Writing the file fails too, and names it.
      }
    }
    return this.at(path);
  }

  /** Writes a file in one step, whoever made what is there. */
  replace(path: string, content: FileContent, durable = false): void {
    replaceFile(this.#prepared(path), content, { draft: this.draft, durable });
  }

  #isOurs(path: string, found: number | undefined, owned: Owned): boolean {
    return this.force ||
      (Object.hasOwn(owned, path) && (found === owned[path] || found === 0 || MACHINE_FILE.test(path)));
  }

  /**
   * Writes those of `files` that differ from what is there. `owned` is what we wrote before; `trusted` stands in
   * for it where there is no record. `first` runs once the journal holds the claim.
   */
  write(
    stem: string,
    files: OutputFile[],
    owned: Owned,
    trusted: (path: string) => boolean = () => false,
    first?: () => void,
  ): Written {
    const encoded = files.map(({ path, content }) => ({ path, bytes: toBytes(content) }));
    // With a prototype, V8 would make a class for each new path.
    const result: Written = { files: Object.create(null), refusals: [], count: 0 };
    for (const { path, bytes } of encoded) result.files[path] = crc32(bytes);
    this.journal.claim([stem, result.files]);
    first?.();
    for (const { path, bytes } of encoded) {
      const target = this.at(path);
      if (WRITTEN_IN_PLACE.test(path) && tryCreate(this.#prepared(path), bytes)) {
        result.count++;
        continue;
      }
      if (existsSync(target)) {
        const found = checksumAt(target);
        if (found === result.files[path]) continue;
        if (!trusted(path) && !this.#isOurs(path, found, owned)) {
          // An edited file is in nobody's way while we have nothing new to put there.
          if (owned[path] === result.files[path]) continue;
          const edited = Object.hasOwn(owned, path);
          if (edited) result.files[path] = owned[path]!;
          else delete result.files[path];
          result.refusals.push(refusal(target, edited ? EDITED : FOREIGN, "Move it away"));
          continue;
        }
      }
      this.replace(path, bytes);
      result.count++;
    }
    return result;
  }

  /** Deletes the owned files that are not `wanted`, and folders left empty. Gives a message for each that stays. */
  sweep(owned: Owned, wanted: (path: string) => boolean = () => false): string[] {
    const left: string[] = [];
    for (const path of Object.keys(owned)) {
      if (wanted(path) || !existsSync(this.at(path))) continue;
      const target = this.at(path);
      if (this.#isOurs(path, checksumAt(target), owned)) this.remove(path);
      else left.push(`Left "${target}" in place: ${EDITED}. Delete it if you no longer want it.`);
    }
    return left;
  }

  remove(path: string): void {
    try {
      Deno.removeSync(this.at(path));
    } catch (error) {
      if (!(error instanceof Deno.errors.NotFound)) {
        throw new Failure(`Cannot delete "${this.at(path)}": ${causeOf(error)}.`);
      }
    }
    try {
      for (let folder = posix.dirname(path); folder !== "."; folder = posix.dirname(folder)) {
        Deno.removeSync(this.at(folder));
      }
    } catch {
      // The folder holds other files.
    }
  }
}

export interface Written {
  /** What is ours now. */
  files: Owned;
  /** A message for each file that was not ours to replace. */
  refusals: string[];
  /** How many files were written. */
  count: number;
}
