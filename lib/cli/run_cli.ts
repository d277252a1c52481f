import { existsSync } from "node:fs";
import { causeOf, Failure, UsageError } from "../errors.ts";
import { lookUp } from "../json.ts";
import { didYouMean } from "../text/spelling.ts";
import { VERSION } from "../version.ts";
import type { Command } from "./commands/command.ts";
import { convert } from "./commands/convert.ts";
import { type FlagName, parseCommandLine } from "./flags.ts";
import { HELP, WELCOME } from "./help.ts";
import { Terminal } from "./terminal.ts";

const COMMANDS: Record<string, () => Promise<Command>> = {
  search: async () => (await import("./commands/search.ts")).search,
  explain: async () => (await import("./commands/explain.ts")).explain,
  forget: async () => (await import("./commands/forget.ts")).forget,
  rules: async () => (await import("./commands/rules.ts")).rules,
};

async function dispatch(args: string[], terminal: Terminal): Promise<void> {
  const { words, flags } = parseCommandLine(args);
  const [first = "", ...rest] = words;
  const isFile = first === "-" || first === "" || existsSync(first);
  if (flags.help || (first === "help" && !isFile)) return terminal.print(HELP);
  if (flags.version) return terminal.print(`declaude ${VERSION}`);
  const named = lookUp(COMMANDS, first);
  const slip = named || isFile || !/^[a-z]+$/.test(first) ? "" : didYouMean(first, Object.keys(COMMANDS));
  if (slip) throw new UsageError(`There is no file or command "${first}".${slip}`);
  const command = await named?.() ?? convert;
  const stray = Object.keys(flags).find((name) =>
    name !== "quiet" && !command.flags.includes(name as FlagName)
  );
  if (stray) {
    throw new UsageError(`--${stray} does not apply ${named ? `to "${first}"` : "when converting"}.`);
  }
  if (words.length === 0 && flags.output === undefined) {
    throw new UsageError("Name an export to convert, or with -o an archive to rebuild.");
  }
  terminal.quiet = flags.quiet ?? false;
  await command.run({ words: named ? rest : words, flags }, terminal);
}

/** Runs a command line and gives its exit code. */
export async function runCli(args: string[]): Promise<number> {
  const terminal = new Terminal();
  if (args.length === 0) {
    terminal.print(WELCOME);
    return 2;
  }
  try {
    await dispatch(args, terminal);
  } catch (thrown) {
    // A fault while cleaning up hides the one that caused it.
    const error = thrown instanceof SuppressedError ? thrown.suppressed : thrown;
    terminal.fail(error instanceof Failure ? error.message : `declaude stopped: ${causeOf(error)}.`);
    if (error instanceof UsageError) {
      terminal.note("For the options and examples: declaude --help");
      return 2;
    }
  }
  return terminal.failed ? 1 : 0;
}
