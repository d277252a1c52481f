import { isAbsolute } from "node:path";
import { fatalMessage, UsageError } from "../errors.ts";
import { dispatch } from "./dispatch.ts";
import { WELCOME } from "./help.ts";
import type { Host } from "./host.ts";
import { Terminal } from "./terminal.ts";

const EXIT = { done: 0, failed: 1, wrongUsage: 2 };

/** Windows passes the files that are dropped on a program as its only arguments, each a whole path. */
function wereDropped(args: string[], host: Host): boolean {
  return Deno.build.os === "windows" && host.hasOwnWindow === true && args.every((arg) => isAbsolute(arg));
}

/** Does the work, shows any error without a stack trace, and gives the exit code. */
async function exitCodeOf(work: () => Promise<void>, terminal: Terminal): Promise<number> {
  try {
    await work();
  } catch (thrown) {
    // When cleaning up fails too, the first error is the one that explains it.
    const error = thrown instanceof SuppressedError ? thrown.suppressed : thrown;
    terminal.fail(fatalMessage(error));

    if (error instanceof UsageError) {
      terminal.note("For the options and examples: declaude --help");
      return EXIT.wrongUsage;
    }
  }
  return terminal.failed ? EXIT.failed : EXIT.done;
}

async function runGuided(dropped: string[], terminal: Terminal, host: Host): Promise<number> {
  const { guide } = await import("./guide/guide.ts");
  const code = await exitCodeOf(() => guide(dropped, terminal, host), terminal);

  if (host.hasOwnWindow) {
    terminal.print("");
    terminal.ask("Press Enter to close this window.");
  }
  return code;
}

/** Runs a command line and gives its exit code. */
export async function runCli(args: string[], host: Host = {}): Promise<number> {
  const terminal = new Terminal();

  if ((args.length === 0 || wereDropped(args, host)) && terminal.canAsk) {
    return await runGuided(args, terminal, host);
  }
  if (args.length === 0) {
    terminal.print(WELCOME);
    return EXIT.wrongUsage;
  }
  return await exitCodeOf(() => dispatch(args, terminal, host), terminal);
}
