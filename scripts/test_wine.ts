// Runs tests with Windows' Deno under Wine 10 or later, which $WINE names if it is not on the PATH.
// Arguments go to `deno test` in place of the default paths.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { findProgram } from "./find_program.ts";
import { PROJECT } from "./run_deno.ts";

const FOLDER = join(PROJECT, "dist", "wine");
const PREFIX = join(FOLDER, "prefix");
const CACHE = join(FOLDER, "cache");
const DEFAULT_TESTS = ["tests/windows", "tests/cli", "tests/archive", "tests/input", "tests/packaging"];

const ENVIRONMENT = {
  WINEPREFIX: PREFIX,
  WINEDEBUG: "-all",
  // Wine's drive Z: is the root of this computer's files.
  DENO_DIR: `Z:${CACHE}`,
  NETWORK_FOLDER: String.raw`\\server\share`,
  UNDER_WINE: "1",
};

function run([program, ...args]: string[], options: Deno.CommandOptions): void {
  const { success, code } = new Deno.Command(program!, {
    args,
    stdout: "inherit",
    stderr: "inherit",
    ...options,
  })
    .outputSync();
  if (!success) Deno.exit(code);
}

/** The path of this release of Deno for Windows, which is downloaded once. */
function windowsDeno(): string {
  const folder = join(FOLDER, Deno.version.deno);
  const program = join(folder, "package", "deno.exe");
  if (existsSync(program)) return program;

  const name = `@deno/win32-x64@${Deno.version.deno}`;
  console.log(`Downloading ${name} into ${folder}`);
  Deno.mkdirSync(folder, { recursive: true });
  run(["npm", "pack", "--silent", name], { cwd: folder });
  run(["tar", "-xzf", `deno-win32-x64-${Deno.version.deno}.tgz`], { cwd: folder });
  return program;
}

const wine = findProgram("WINE", ["wine"]);
if (!wine) {
  console.error(
    "Wine was not found. Install Wine 10 or later, as Debian 13 has it, or set WINE to its path.",
  );
  Deno.exit(1);
}

const deno = windowsDeno();
run([Deno.execPath(), "install", "--quiet", "--frozen"], { cwd: PROJECT, env: { DENO_DIR: CACHE } });

if (!existsSync(PREFIX)) run([wine, "wineboot", "--init"], { env: ENVIRONMENT });
// Wine serves this folder as the network folder.
Deno.mkdirSync(join(PREFIX, "dosdevices", "unc", "server", "share"), { recursive: true });

const tests = Deno.args.length ? Deno.args : DEFAULT_TESTS;
run([wine, deno, "test", "--allow-all", "--no-check", ...tests], { cwd: PROJECT, env: ENVIRONMENT });
