import { UsageError } from "../../errors.ts";
import { counted, grouped, oneLine } from "../../text/strings.ts";
import { readConversations } from "../../input/read_conversations.ts";
import { loadRules } from "../../taxonomy/load_rules.ts";
import { printRules } from "../../taxonomy/print_rules.ts";
import type { Terminal } from "../terminal.ts";
import type { Command } from "./command.ts";

async function suggest(inputs: string[], terminal: Terminal): Promise<void> {
  const { suggestRules } = await import("../../taxonomy/suggest.ts");
  const { file, topics, total } = await suggestRules(readConversations(inputs, terminal));
  if (total === 0 && terminal.failed) return;

  terminal.printJson(file);
  terminal.note(`Found ${counted(topics.length, "recurring topic")} in ${counted(total, "chat")}.`);
  for (const { name, chats } of topics) {
    terminal.note(`${grouped(chats).padStart(7)} ${chats === 1 ? "chat " : "chats"}  ${oneLine(name)}`);
  }
  if (topics.length === 0) terminal.note("For broad topics that fit most people, use --rules everyday.");
}

export const rules: Command = {
  flags: [],
  async run({ words: [action, ...rest] }, terminal): Promise<void> {
    if (action === "print" && rest.length <= 1) terminal.printJson(printRules(loadRules(rest[0])));
    else if (action === "suggest" && rest.length) await suggest(rest, terminal);
    else throw new UsageError("Use: declaude rules print [PRESET], or: declaude rules suggest <export>...");
  },
};
