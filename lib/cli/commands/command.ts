import type { CommandLine, FlagName } from "../flags.ts";
import type { Terminal } from "../terminal.ts";

export interface Command {
  /** The options that it takes, beside --help, --version and --quiet. */
  flags: FlagName[];
  /** `words` leaves out the command's own name. */
  run(line: CommandLine, terminal: Terminal): void | Promise<void>;
}
