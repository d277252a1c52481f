import { FLAGS } from "./flags.ts";

const options = Object.entries(FLAGS).map(([name, flag]) => {
  const spelling = `${"short" in flag ? `-${flag.short},` : "   "} --${name} ${
    "value" in flag ? flag.value : ""
  }`;
  return `  ${spelling.padEnd(25)}${flag.help}`;
});

export const HELP = `declaude turns a claude.ai data export into an offline archive.

Usage:
  declaude <export>... [options]       Make an archive, or add to one
  declaude -o DIR [options]            Rebuild an archive from what it keeps
  declaude search <query> [--json]     Find chats
  declaude explain <title or uuid>     Show why a chat got its categories
  declaude forget <uuid>...            Remove chats from the archive for good
  declaude rules print [PRESET]        Print a rules file to start from
  declaude rules suggest <export>...   Print a rules file of your own topics

An export is the zip as downloaded, conversations.json, a folder of either, or - for standard input.

Options:
${options.join("\n")}

Examples:
  declaude ~/Downloads/data-2026-03-01.zip
  declaude my-export -o ~/Chats --rules everyday --format html,md
  declaude search '"sourdough starter" from:me' -o ~/Chats
  declaude rules suggest my-export > my-rules.json

Exit codes: 0 all done, 1 something could not be read or written, 2 wrong usage.`;

export const WELCOME = `declaude turns your claude.ai chats into pages that you can read and search offline.

1. On claude.ai, open Settings → Privacy → Export data.
2. Download the export from the link in the email. If it lists several zips, save them all in one folder.
3. Type declaude, a space, and the path of that zip or folder (or drag it into this window):

     declaude ~/Downloads/data-2026-03-01.zip

4. Open claude-archive/index.html.

For everything else: declaude --help`;
