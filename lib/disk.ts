import { dirname, join } from "node:path";
import { cannotWrite, causeOf, Failure } from "./errors.ts";
import { compareText, toBytes } from "./text/strings.ts";

export function writeAll(file: Pick<Deno.FsFile, "writeSync">, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length;) written += file.writeSync(bytes.subarray(written));
}

/** What `read` gives for a file, or undefined when there is no such file. */
export function readIfPresent<T>(path: string, read: (path: string) => T): T | undefined {
  try {
    return read(path);
  } catch (error) {
    if (error instanceof Deno.errors.NotFound || error instanceof Deno.errors.NotADirectory) return undefined;
    throw new Failure(`Cannot read "${path}": ${causeOf(error)}.`);
  }
}

export function readTextIfPresent(path: string): string | undefined {
  const text = readIfPresent(path, Deno.readTextFileSync);
  return text?.startsWith("\ufeff") ? text.slice(1) : text;
}

export type FileContent = string | Uint8Array | Generator<Uint8Array>;

export interface Replacement {
  /** Where the content is written first; on the same disk as its destination. */
  draft?: string;
  /** Whether to wait until the disk has it, so that a power cut cannot empty the file. */
  durable?: boolean;
}

/** Writes a file in one step: whoever reads it, at any moment, finds the old content or the new. */
export function replaceFile(
  path: string,
  content: FileContent,
  options: Replacement = {},
): void {
  const { draft = `${path}.draft`, durable } = options;
  try {
    const whole = typeof content === "string" || content instanceof Uint8Array;
    if (whole && !durable) Deno.writeFileSync(draft, toBytes(content));
    else {
      using file = Deno.createSync(draft);
      for (const bytes of whole ? [toBytes(content)] : content) writeAll(file, bytes);
      if (durable) file.syncDataSync();
    }
    try {
      Deno.renameSync(draft, path);
    } catch {
      Deno.mkdirSync(dirname(path), { recursive: true });
      Deno.renameSync(draft, path);
    }
  } catch (error) {
    throw cannotWrite(path, error);
  }
}

/** A folder's entries, in the same order on every system. */
export function listFolder(folder: string): Deno.DirEntry[] {
  return [...Deno.readDirSync(folder)].sort((a, b) => compareText(a.name, b.name));
}

/** Every file under a folder, as paths from it with forward slashes. None when there is no such folder. */
export function filesUnder(folder: string): string[] {
  try {
    return listFolder(folder).flatMap(({ name, isDirectory }) =>
      isDirectory ? filesUnder(join(folder, name)).map((path) => `${name}/${path}`) : [name]
    );
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return [];
    throw new Failure(`Cannot read "${folder}": ${causeOf(error)}.`);
  }
}

/** A file's size; -1 when there is no such file. */
export function sizeOf(path: string): number {
  try {
    return Deno.statSync(path).size;
  } catch {
    return -1;
  }
}

/** A file for the archive. */
export interface OutputFile {
  /** From the archive's root, with forward slashes. */
  path: string;
  /** Text is written as UTF-8. */
  content: string | Uint8Array;
}
