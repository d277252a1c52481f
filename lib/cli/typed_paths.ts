// Paths as people type them, and as they would have to type them.
import { join } from "node:path";
import { sizeOf } from "../disk.ts";
import { UsageError } from "../errors.ts";

const WINDOWS = Deno.build.os === "windows";
const STARTS_AT_HOME = WINDOWS ? /^~($|[\\/])/ : /^~($|\/)/;

/** Unlike `existsSync`, never throws: whatever then opens the path names it in its error. */
export function exists(path: string): boolean {
  return sizeOf(path) >= 0;
}

/** The path that the person meant, where their shell did not see to it. */
export function expandPath(typed: string, home: string | undefined): string {
  // Windows reads the end of "C:\My Chats\" as an escaped quote. No name there can hold one.
  const path = WINDOWS ? typed.replace(/"$/, "") : typed;

  // Release 0.1 took `~` for a name, so an archive may really lie there.
  if (!STARTS_AT_HOME.test(path) || exists(path)) return path;
  if (!home) throw new UsageError(`Write out the home folder in "${path}": declaude may not look it up.`);
  return join(home, path.slice(1));
}

/** A command to show, with each argument quoted as this system's shells need it. */
export function commandText(args: string[]): string {
  const quoted = (arg: string): string => {
    if (WINDOWS) return /^[\w.:\\/-]+$/.test(arg) ? arg : `"${arg}"`;
    return /^[\w.:/@,-]+$/.test(arg) ? arg : `'${arg.replaceAll("'", "'\\''")}'`;
  };
  return args.map(quoted).join(" ");
}
