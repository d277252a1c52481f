import { forget as forgetChats } from "../../archive/forget.ts";
import { UsageError } from "../../errors.ts";
import { jobsOf, outputOf } from "../flags.ts";
import type { Command } from "./command.ts";

export const forget: Command = {
  flags: ["output", "jobs", "force"],
  async run({ words, flags }, terminal): Promise<void> {
    if (words.length === 0) throw new UsageError("Say which chat to forget: declaude forget <uuid>");
    const titles = await forgetChats(words, {
      output: outputOf(flags),
      jobs: jobsOf(flags),
      force: flags.force,
    }, terminal);
    if (flags.quiet) return;
    for (const title of titles) terminal.print(`Forgot "${title}". Later exports will not bring it back.`);
  },
};
