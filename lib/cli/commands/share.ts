import { existsSync } from "node:fs";
import { extname, isAbsolute, join, relative } from "node:path";
import { itemsTitled, itemsWithId } from "../../archive/find_items.ts";
import { storedItem, storedRecords } from "../../archive/stored_items.ts";
import type { ItemRecord } from "../../archive/manifest.ts";
import { storedRules, storedZone } from "../../archive/settings.ts";
import { readTextIfPresent } from "../../disk.ts";
import { Failure, UsageError } from "../../errors.ts";
import { lookUp } from "../../json.ts";
import { newestFirst, shortIdOf } from "../../model/entry.ts";
import type { Conversation } from "../../model/types.ts";
import { searchArchive } from "../../search/search.ts";
import { describeLeftOut, type Extra, EXTRAS, type LeftOut } from "../../share/extras.ts";
import { shareAsFolder } from "../../share/folder.ts";
import {
  cleanMarkdownFormat,
  latexFormat,
  type ShareFormat,
  singlePageFormat,
  wordFormat,
} from "../../share/formats.ts";
import { writeWithFolders } from "../../share/write_file.ts";
import { PRESET_NAMES } from "../../taxonomy/presets.ts";
import { didYouMean } from "../../text/spelling.ts";
import { counted, oneLine } from "../../text/strings.ts";
import { type Flags, outputOf } from "../flags.ts";
import type { Terminal } from "../terminal.ts";
import type { Command } from "./command.ts";

const FORMATS: Record<string, (options: { with: Extra[]; wrap?: number }) => ShareFormat> = {
  ".html": singlePageFormat,
  ".htm": singlePageFormat,
  ".md": cleanMarkdownFormat,
  ".markdown": cleanMarkdownFormat,
  ".docx": wordFormat,
  ".tex": latexFormat,
};
const MOST_NAMED = 5;

/** What the command line asks for, checked. */
interface Request {
  to: string;
  extras: Extra[];
  /** Undefined for a folder. */
  format?: ShareFormat;
  force: boolean;
}

function extrasOf(list = ""): Extra[] {
  return list.split(",").map((name) => name.trim().toLowerCase()).filter(Boolean).map((name) => {
    if (EXTRAS.includes(name as Extra)) return name as Extra;
    throw new UsageError(`--with takes ${EXTRAS.join(", ")}, not "${name}".${didYouMean(name, [...EXTRAS])}`);
  });
}

function requestOf({ to, wrap, force = false, ...flags }: Flags): Request {
  if (!to) throw new UsageError("Say where to write: --to FILE.html, .md, .docx or .tex, or --to FOLDER");

  const isFolder = /[\\/]$/.test(to);
  const ending = isFolder ? "" : extname(to).toLowerCase();
  const format = lookUp(FORMATS, ending);
  if (!format && /^\.[a-z]{2,5}$/.test(ending)) {
    throw new UsageError(
      `Cannot write ${ending} files. End --to in .html, .md, .docx or .tex, or in / for a folder of that name.`,
    );
  }

  if (wrap !== undefined && format !== cleanMarkdownFormat) {
    throw new UsageError("--wrap applies only to a .md file.");
  }
  if (wrap !== undefined && !/^[1-9]\d*$/.test(wrap)) {
    throw new UsageError(`--wrap needs a whole number from 1 up, not "${wrap}".`);
  }

  const extras = extrasOf(flags.with);
  return {
    to,
    extras,
    force,
    format: format?.({ with: extras, wrap: wrap === undefined ? undefined : Number(wrap) }),
  };
}

function nameOf({ stem, rendered }: ItemRecord): string {
  return `${shortIdOf(stem)} "${oneLine(rendered?.entry.title ?? "")}"`;
}

/** The one chat that a word names. Sharing all that it matches could give away one that was not meant. */
function chatNamed(chats: ItemRecord[], name: string, root: string): ItemRecord {
  const byId = itemsWithId(chats, name);
  const [first, ...others] = byId.length || !name.trim() ? byId : itemsTitled(chats, name);
  if (!first) {
    throw new Failure(
      `No chat in "${root}" has the title or id "${name}". Look for it with: declaude search <words>`,
    );
  }
  if (others.length === 0) return first;

  const named = [first, ...others].slice(0, MOST_NAMED).map(nameOf).join(", ");
  throw new Failure(
    `"${name}" matches ${
      others.length + 1
    } chats, such as ${named}. Give an id, or the whole title in quotes.`,
  );
}

/** The chats that a query finds, oldest first. */
async function chatsFound(chats: ItemRecord[], query: string, root: string): Promise<ItemRecord[]> {
  const { rows } = await searchArchive(query, (path) => readTextIfPresent(join(root, path)));
  const uuids = new Set(rows.map(({ uuid }) => uuid));
  const found = chats.filter(({ uuid, rendered }) => rendered && uuids.has(uuid));

  if (found.length === 0) throw new Failure(`No chat in "${root}" matches "${query}".`);
  return found.sort((a, b) => newestFirst(b.rendered!.entry, a.rendered!.entry));
}

async function chosenChats(words: string[], query: string | undefined, root: string): Promise<ItemRecord[]> {
  const chats = storedRecords(root).filter(({ kind }) => ["chat", "design", "cloud"].includes(kind));

  // A title that was typed without quotes comes as several words.
  const unquoted = words.length > 1 && itemsTitled(chats, words.join(" ")).length > 0;
  const named = (unquoted ? [words.join(" ")] : words).map((name) => chatNamed(chats, name, root));
  return [...new Set([...named, ...query === undefined ? [] : await chatsFound(chats, query, root)])];
}

function refuseArchiveItself(to: string, root: string): void {
  const way = relative(root, to);
  if (
    way === "" || (!isAbsolute(way) && /^(?:\.declaude|chats|search|assets|index\.\w+)(?:[\\/]|$)/.test(way))
  ) {
    throw new Failure(`"${to}" belongs to the archive itself. Choose another place with --to.`);
  }
}

async function write(
  chats: Conversation[],
  request: Request,
  root: string,
  terminal: Terminal,
): Promise<LeftOut> {
  const { to, extras, format, force } = request;
  const zone = storedZone(root);
  if (!format) {
    const preset = PRESET_NAMES.find((name) => name === storedRules(root)) ?? "everyday";
    return await shareAsFolder(chats, { folder: to, extras, zone, preset, force }, terminal);
  }

  if (!force && existsSync(to)) {
    throw new Failure(`"${to}" exists. Choose another name with --to, or replace it with --force.`);
  }
  const { content, leftOut } = await format.renderChats(chats, { zone, warn: terminal.warn });
  writeWithFolders(to, content);
  return leftOut;
}

export const share: Command = {
  flags: ["output", "to", "query", "with", "wrap", "force"],
  async run({ words, flags }, terminal): Promise<void> {
    if (words.length === 0 && flags.query === undefined) {
      throw new UsageError(
        "Say which chats to share: declaude share <title or uuid>... --to FILE, or use --query",
      );
    }
    const request = requestOf(flags);
    const root = outputOf(flags);
    refuseArchiveItself(request.to, root);

    const records = await chosenChats(words, flags.query, root);
    const chats: Conversation[] = [];
    for (const record of records) chats.push(await storedItem(root, record) as Conversation);
    const leftOut = await write(chats, request, root, terminal);
    if (flags.quiet) return;

    const place = request.format ? request.to : join(request.to, "index.html");
    const names = records.map((record) => `  ${nameOf(record)}`);
    terminal.print(
      [`Wrote ${counted(chats.length, "chat")} to ${place}:`, ...names, ...describeLeftOut(leftOut)].join(
        "\n",
      ),
    );
  },
};
