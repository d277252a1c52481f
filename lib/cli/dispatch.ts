import { readdirSync, statSync } from "node:fs";
import { extname } from "node:path";
import { UsageError } from "../errors.ts";
import { lookUp } from "../json.ts";
import { didYouMean } from "../text/spelling.ts";
import { VERSION } from "../version.ts";
import type { Command } from "./commands/command.ts";
import { convert } from "./commands/convert.ts";
import { type CommandLine, type FlagName, type Flags, parseCommandLine } from "./flags.ts";
import { HELP } from "./help.ts";
import type { Host } from "./host.ts";
import type { Terminal } from "./terminal.ts";
import { commandText, exists, expandPath } from "./typed_paths.ts";

interface NamedCommand {
  load(): Promise<Command>;
  /** Whether its words name files. */
  takesPaths?: boolean;
  /** Whether an export of the same name comes first, as it did in the releases before this command. */
  yieldsToPath?: boolean;
}

const COMMANDS: Record<string, NamedCommand> = {
  search: { load: async () => (await import("./commands/search.ts")).search },
  explain: { load: async () => (await import("./commands/explain.ts")).explain },
  forget: { load: async () => (await import("./commands/forget.ts")).forget },
  verify: { load: async () => (await import("./commands/verify.ts")).verify, yieldsToPath: true },
  share: { load: async () => (await import("./commands/share.ts")).share, yieldsToPath: true },
  rules: { load: async () => (await import("./commands/rules.ts")).rules, takesPaths: true },
};

const PATH_FLAGS = ["output", "rules", "to"] as const;

/** The first of the given flags that the command does not take. */
function flagOutside(command: Command, flags: Flags): string | undefined {
  return Object.keys(flags).find((name) => name !== "quiet" && !command.flags.includes(name as FlagName));
}

/** The command that the first word names; undefined when that word is an export to convert. */
function commandNamed(word: string, flags: Flags): NamedCommand | undefined {
  const isPath = exists(word);
  const command = lookUp(COMMANDS, word);
  const couldConvert = isPath && !flagOutside(convert, flags);
  if (command) return command.yieldsToPath && couldConvert ? undefined : command;

  const suggestion = !isPath && /^[a-z]+$/.test(word) ? didYouMean(word, Object.keys(COMMANDS)) : "";
  if (suggestion) throw new UsageError(`There is no file or command "${word}".${suggestion}`);
}

/** `when` ends the error's sentence. */
function refuseOtherFlags(flags: Flags, command: Command, when: string): void {
  const other = flagOutside(command, flags);
  if (other) throw new UsageError(`--${other} does not apply ${when}.`);
}

/** Whether the last of several exports was more likely meant as the place for the archive. */
function lacksOutputFlag({ words, flags }: CommandLine): boolean {
  if (words.length < 2 || flags.output !== undefined) return false;

  const last = words.at(-1)!;
  try {
    return statSync(last).isDirectory() && readdirSync(last).length === 0;
  } catch {
    return last !== "-" && extname(last) === "";
  }
}

async function runConvert(line: CommandLine, terminal: Terminal): Promise<void> {
  refuseOtherFlags(line.flags, convert, "when converting");
  if (line.words.length === 0 && line.flags.output === undefined) {
    throw new UsageError("Name an export to convert, or with -o an archive to rebuild.");
  }

  const suggestsOutput = lacksOutputFlag(line);
  await convert.run(line, terminal);

  if (suggestsOutput) {
    const folder = line.words.at(-1)!;
    const command = commandText(["declaude", ...line.words.toSpliced(-1, 0, "-o")]);
    terminal.note(`To put the archive in "${folder}", write -o before it: ${command}`);
  }
}

/** Runs the command that the arguments name. */
export async function dispatch(args: string[], terminal: Terminal, { home }: Host): Promise<void> {
  const { words, flags } = parseCommandLine(args);
  const [first = "", ...rest] = words;
  if (flags.help || (first === "help" && !exists(first))) return terminal.print(HELP);
  if (flags.version) return terminal.print(`declaude ${VERSION}`);
  if (flags.licenses) return terminal.print((await import("../notices/notices.ts")).noticesText().trimEnd());

  terminal.quiet = flags.quiet ?? false;
  const expand = (path: string): string => expandPath(path, home);
  for (const name of PATH_FLAGS) {
    if (flags[name]) flags[name] = expand(flags[name]);
  }

  const named = commandNamed(first, flags);
  if (!named) return await runConvert({ words: words.map(expand), flags }, terminal);

  const command = await named.load();
  refuseOtherFlags(flags, command, `to "${first}"`);
  await command.run({ words: named.takesPaths ? rest.map(expand) : rest, flags }, terminal);
}
