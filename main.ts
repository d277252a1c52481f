/**
 * declaude turns a claude.ai data export into an offline HTML archive. Run it with `--help`.
 * @module
 */
import { IN_WORKER } from "./lib/archive/worker.ts";
import { runCli } from "./lib/cli/run_cli.ts";

if (import.meta.main && !IN_WORKER) {
  // Private chats are about to be opened: whatever was granted, keep only read and write. Workers inherit this.
  for (const name of ["net", "run", "ffi", "env", "sys"] as const) Deno.permissions.revokeSync({ name });
  Deno.exit(await runCli(Deno.args));
}
