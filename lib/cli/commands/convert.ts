import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { buildArchive } from "../../archive/build_archive.ts";
import type { Counts, Summary } from "../../archive/summary.ts";
import { UsageError } from "../../errors.ts";
import { counted, grouped } from "../../text/strings.ts";
import { type Flags, jobsOf, outputOf } from "../flags.ts";
import type { Command } from "./command.ts";

function formatsOf({ format }: Flags): ("html" | "md")[] | undefined {
  const names = format?.toLowerCase().split(",").map((name) => name.trim().replace(/^markdown$/, "md"));
  if (names?.some((name) => name !== "html" && name !== "md")) {
    throw new UsageError(`There is no format "${format}". Use html, md or html,md.`);
  }
  return names && (["html", "md"] as const).filter((name) => names.includes(name));
}

function countsLine(counts: Counts): string {
  const some = (...names: (keyof Counts)[]): string =>
    names.map((name) => `${grouped(counts[name])} ${name}`).join(", ");
  const written = `${grouped(counts.new + counts.updated)} written (${some("new", "updated")})`;
  return `${written}, ${some("unchanged", "blank", "failed")}${
    counts.forgotten ? `, ${some("forgotten")}` : ""
  }`;
}

function summaryText(
  { chats, others, refreshed, categorised, cached, unmatched, preset, index }: Summary,
): string {
  const read = ({ total: _total, kept: _kept, ...outcomes }: Counts): number =>
    Object.values(outcomes).reduce((sum, count) => sum + count);
  const holds = counted(chats.total, "chat") +
    (others.total ? ` and ${counted(others.total, "other page")}` : "");
  const hint = preset === "default"
    ? "Try --rules everyday, or find your own topics with: declaude rules suggest <export>"
    : "Find your own topics with: declaude rules suggest <export>";

  return [
    read(chats) && `Read ${counted(read(chats), "chat")}: ${countsLine(chats)}.`,
    read(others) &&
    `Read ${counted(read(others), "other item")} (projects, memories and the like): ${countsLine(others)}.`,
    `The archive holds ${holds}: ${grouped(chats.kept + others.kept)} kept from earlier exports${
      refreshed ? `, ${grouped(refreshed)} refreshed` : ""
    }.`,
    `Categories: ${grouped(categorised)} categorised, ${grouped(cached)} cached.`,
    unmatched > chats.total / 2 && `Over half of the chats fit no category. ${hint}`,
    `Open ${pathToFileURL(resolve(index)).href}`,
  ].filter(Boolean).join("\n");
}

export const convert: Command = {
  flags: [
    "output",
    "utc",
    "tz",
    "source",
    "rules",
    "no-cache",
    "format",
    "jobs",
    "force",
    "remember",
    "full-notes",
  ],
  async run({ words, flags }, terminal): Promise<void> {
    if (flags.utc && flags.tz) throw new UsageError("Give --utc or --tz, not both.");
    if (words.includes("-") && Deno.stdin.isTerminal()) {
      throw new UsageError('"-" reads an export from a pipe, but there is none.');
    }

    const summary = await buildArchive({
      inputs: words,
      output: outputOf(flags),
      zone: flags.utc ? "UTC" : flags.tz,
      rules: flags.rules,
      formats: formatsOf(flags),
      source: flags.source,
      fullNotes: flags["full-notes"],
      remember: flags.remember,
      cache: !flags["no-cache"],
      jobs: jobsOf(flags),
      force: flags.force,
    }, terminal);

    if (summary.chats.total + summary.others.total === 0) {
      if (terminal.failed) return;
      if (summary.chats.blank) {
        terminal.warn(
          "There are no conversations to show: the export holds only blank shells, which deleted chats leave.",
        );
      }
    }
    if (!flags.quiet) terminal.print(summaryText(summary));
  },
};
