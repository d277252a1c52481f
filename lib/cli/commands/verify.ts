import { verify as verifyArchive } from "../../archive/verify.ts";
import { UsageError } from "../../errors.ts";
import { counted } from "../../text/strings.ts";
import { outputOf } from "../flags.ts";
import type { Command } from "./command.ts";

export const verify: Command = {
  flags: ["output"],
  async run({ words, flags }, terminal): Promise<void> {
    if (words.length > 0) throw new UsageError(`Name the archive with -o: declaude verify -o "${words[0]}"`);

    const { items, files } = await verifyArchive(outputOf(flags), terminal);
    const verdict = terminal.failed
      ? "Some need mending, as said above. Nothing was changed."
      : "All are sound.";
    if (!flags.quiet) {
      terminal.print(`Read ${counted(files, "file")} of ${counted(items, "item")}. ${verdict}`);
    }
  },
};
