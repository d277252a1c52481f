import { existsSync } from "node:fs";
import { join } from "node:path";
import { digest } from "../hash.ts";
import { readTextIfPresent } from "../disk.ts";
import { causeOf, Failure, type Report } from "../errors.ts";
import { DRAFTS, FORGOTTEN, LOCK, MANIFEST, SOURCES, STATE } from "../state_paths.ts";
import { emptyManifest, type Manifest, readManifest } from "./manifest.ts";
import { adoptSources, replayJournal, searchFilesIn } from "./recover.ts";

/** An archive that this run alone may change, until it is disposed of. */
export interface OpenArchive extends Disposable {
  /** Brought up to date with whatever a killed run left. */
  manifest: Manifest;
  /** `new` when the folder held no archive; `lost` when its manifest had to be rebuilt. */
  state: "new" | "sound" | "lost";
  /** `forgottenId` of each chat that must not come back. */
  forgotten: Set<string>;
}

/** The list of forgotten chats holds no id, only this. */
export function forgottenId(uuid: string): string {
  return digest(uuid);
}

export function requireArchive(root: string): void {
  if (existsSync(join(root, STATE))) return;
  throw new Failure(
    `There is no archive in "${root}". Name its folder with -o, or make one: declaude <export> -o "${root}"`,
  );
}

/** The system drops this lock when its process ends, however that happens. */
function lock(root: string): Deno.FsFile {
  let file: Deno.FsFile;
  try {
    Deno.mkdirSync(join(root, STATE), { recursive: true });
    file = Deno.openSync(join(root, LOCK), { write: true, create: true });
  } catch (error) {
    throw new Failure(`Cannot write in "${root}": ${causeOf(error)}. Choose another folder with -o.`);
  }
  try {
    if (file.tryLockSync(true)) return file;
  } catch {
    // Some network drives have no locks; that is no reason to refuse them.
    return file;
  }
  file.close();
  throw new Failure(
    `Cannot open "${root}": another declaude is already running on it. Wait until that one ends.`,
  );
}

export async function openArchive(root: string, report: Report): Promise<OpenArchive> {
  using stack = new DisposableStack();
  stack.use(lock(root));
  const read = readManifest(root);
  const state = read
    ? "sound"
    : existsSync(join(root, MANIFEST)) || existsSync(join(root, SOURCES))
    ? "lost"
    : "new";
  const manifest = read ?? emptyManifest();
  if (state === "lost") {
    report.warn(
      `"${join(root, MANIFEST)}" is damaged or missing, and is being rebuilt from the kept sources.`,
    );
    manifest.shared = searchFilesIn(root);
  }
  const drafts = join(root, DRAFTS);
  Deno.mkdirSync(drafts, { recursive: true });
  stack.defer(() => Deno.removeSync(drafts, { recursive: true }));
  await adoptSources(root, manifest, report);
  replayJournal(root, manifest);
  const forgotten = new Set(readTextIfPresent(join(root, FORGOTTEN))?.match(/\S+/g));
  const held = stack.move();
  return { manifest, state, forgotten, [Symbol.dispose]: () => held.dispose() };
}
