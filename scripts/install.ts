// Puts a `declaude` command in Deno's install root, or under --root. It runs a copy of the bundle, so the
// clone can go.
import { homedir } from "node:os";
import { basename, delimiter, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { commandText } from "../lib/cli/typed_paths.ts";
import { bundleTo, RUNTIME_FLAGS } from "./run_deno.ts";

const WINDOWS = Deno.build.os === "windows";
const RUN = ["run", "--no-config", "--no-prompt", ...RUNTIME_FLAGS];

function installRoot(): string {
  const { values } = parseArgs({ args: Deno.args, options: { root: { type: "string" } } });
  const root = values.root ?? Deno.env.get("DENO_INSTALL_ROOT") ?? join(homedir(), ".deno");
  return resolve(root).replace(/[\\/]bin$/, "");
}

/** Keeps this Deno in `folder`, and gives the copy's path. */
function copyDeno(folder: string): string {
  const copy = join(folder, basename(Deno.execPath()));
  Deno.copyFileSync(Deno.execPath(), `${copy}.new`);
  Deno.renameSync(`${copy}.new`, copy);
  return copy;
}

/** Its paths start from its own folder, because cmd would garble an accent in the person's name. */
function writeWindowsCommand(bin: string, library: string): void {
  const folder = String.raw`%~dp0..\lib\declaude`;
  const deno = basename(copyDeno(library));
  const line = `@"${folder}\\${deno}" ${RUN.join(" ")} "${folder}\\declaude.js" %*`;
  Deno.writeTextFileSync(join(bin, "declaude.cmd"), `${line}\r\n`);
}

/** A Deno in npm's cache may be cleared away, so it is copied. An installed one may move when upgraded. */
function writeUnixCommand(bin: string, library: string): void {
  const deno = Deno.execPath().includes("/node_modules/") ? copyDeno(library) : Deno.execPath();
  const script = `#!/bin/sh
deno=${commandText([deno])}
[ -x "$deno" ] || deno=deno
exec "$deno" ${commandText([...RUN, join(library, "declaude.js")])} "$@"
`;
  Deno.writeTextFileSync(join(bin, "declaude"), script, { mode: 0o755 });
}

function pathAdvice(bin: string): string {
  if (WINDOWS) {
    return `Add this folder to Path, under Start → "Edit environment variables for your account":\n\n  ${bin}`;
  }
  const startup = Deno.env.get("SHELL")?.endsWith("zsh") ? "~/.zshrc" : "~/.bashrc";
  return `Add this line to ${startup}:\n\n  export PATH=${commandText([bin])}:"$PATH"`;
}

const root = installRoot();
const bin = join(root, "bin");
const library = join(root, "lib", "declaude");
for (const folder of [bin, library]) Deno.mkdirSync(folder, { recursive: true });

bundleTo(join(library, "declaude.js"));
if (WINDOWS) writeWindowsCommand(bin, library);
else writeUnixCommand(bin, library);

console.log(`Installed declaude in ${bin}`);
const isOnPath = Deno.env.get("PATH")?.split(delimiter).some((folder) => resolve(folder) === bin);
if (!isOnPath) console.log(`${pathAdvice(bin)}\n\nThen open a new terminal, and type: declaude`);
