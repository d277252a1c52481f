// Puts a `declaude` command in Deno's install root. It runs a copy of the bundle, so the clone can go.
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { runDeno, RUNTIME_FLAGS } from "./run_deno.ts";

const { values } = parseArgs({ args: Deno.args, options: { root: { type: "string" } } });
const root = resolve(values.root ?? Deno.env.get("DENO_INSTALL_ROOT") ?? join(homedir(), ".deno")).replace(
  /[\\/]bin$/,
  "",
);
const program = join(root, "lib", "declaude", "declaude.js");

Deno.mkdirSync(dirname(program), { recursive: true });
runDeno("bundle", "--quiet", "--minify", "--output", program, "main.ts");
runDeno(
  "install",
  "--global",
  "--force",
  "--no-config",
  ...RUNTIME_FLAGS,
  "--root",
  root,
  "--name",
  "declaude",
  program,
);

// The command looks for `deno` on the PATH, where someone who runs Deno through npx has none.
const command = join(root, "bin", "declaude");
const fallback = `PATH="$PATH":'${dirname(Deno.execPath()).replaceAll("'", "'\\''")}'\n`;
Deno.writeTextFileSync(command, Deno.readTextFileSync(command).replace(/^(?=exec )/m, () => fallback));
