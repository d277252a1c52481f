// Builds dist/declaude from the one-file bundle. Arguments, such as --target or --output, go to `deno compile`.
import { bundleTo, runDeno, RUNTIME_FLAGS } from "./run_deno.ts";

const output = Deno.args.some((arg) => /^(-o$|--output)/.test(arg)) ? [] : ["--output", "dist/declaude"];

bundleTo("dist/declaude.js");
runDeno(
  "compile",
  "--no-config",
  ...RUNTIME_FLAGS,
  "--no-prompt",
  ...output,
  ...Deno.args,
  "dist/declaude.js",
);
