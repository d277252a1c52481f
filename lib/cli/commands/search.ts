import { join } from "node:path";
import { requireArchive } from "../../archive/open_archive.ts";
import { readTextIfPresent, sizeOf } from "../../disk.ts";
import { UsageError } from "../../errors.ts";
import { prettyJson } from "../../json.ts";
import { counted, oneLine } from "../../text/strings.ts";
import { searchArchive } from "../../search/search.ts";
import { outputOf } from "../flags.ts";
import type { Command } from "./command.ts";

export const search: Command = {
  flags: ["output", "json"],
  async run({ words, flags }, terminal): Promise<void> {
    const query = words.join(" ");
    if (!query.trim()) throw new UsageError("Say what to search for: declaude search <query>");
    const root = outputOf(flags);
    requireArchive(root);
    const found = await searchArchive(query, (path) => readTextIfPresent(join(root, path)));
    const onlyNotes = sizeOf(join(root, "index.html")) < 0;
    const rows = found.rows.map(({ uuid, title, date, categories, path, anchor, snippet }) => (
      { uuid, title, date, categories, path: onlyNotes ? path.replace(/html$/, "md") : path, anchor, snippet }
    ));
    if (flags.json) terminal.printJson(prettyJson(rows));
    else {
      for (const { title, date, categories, path, snippet } of rows) {
        const heading = [date, title, categories.length ? `[${categories.join(", ")}]` : ""].filter(Boolean)
          .map(oneLine).join("  ");
        terminal.print([heading, oneLine(snippet), join(root, path)].filter(Boolean).join("\n  ") + "\n");
      }
      if (!flags.quiet) terminal.note(`${counted(rows.length, "result")}.`);
    }
    if (found.suggestion && !flags.quiet) terminal.note(`Did you mean: ${oneLine(found.suggestion)}`);
  },
};
