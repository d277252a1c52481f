import { itemsTitled, itemsWithId } from "../../archive/find_items.ts";
import { storedItem, storedRecords } from "../../archive/stored_items.ts";
import type { ItemRecord } from "../../archive/manifest.ts";
import { storedRules } from "../../archive/settings.ts";
import { Failure, UsageError } from "../../errors.ts";
import { counted, oneLine } from "../../text/strings.ts";
import { displayTitle, isConversation } from "../../model/item.ts";
import type { Conversation } from "../../model/types.ts";
import { explain as explainChat } from "../../taxonomy/explain.ts";
import { formatExplanation } from "../../taxonomy/format_explanation.ts";
import { loadRules } from "../../taxonomy/load_rules.ts";
import type { Rules } from "../../taxonomy/rules.ts";
import { outputOf } from "../flags.ts";
import type { Command } from "./command.ts";

const MOST_SHOWN = 10;

/** The chats with that id, or else with that title. */
function findChats(root: string, wanted: string): ItemRecord[] {
  const chats = storedRecords(root).filter(({ kind }) => kind === "chat");
  const byId = itemsWithId(chats, wanted);
  const matches = byId.length ? byId : itemsTitled(chats, wanted);
  if (matches.length > 0) return matches;

  throw new Failure(
    `No chat in "${root}" has the title or id "${wanted}". Look for it with: declaude search <words>`,
  );
}

function describeChat(chat: Conversation, record: ItemRecord, rules: Rules): string {
  const explanation = explainChat(chat, rules);
  const lines = [`${displayTitle(chat)} (${oneLine(chat.uuid)})`, formatExplanation(explanation).trimEnd()];

  const shown = record.rendered?.entry.categories.join(", ") ?? "";
  if (shown !== explanation.categories.join(", ")) {
    const byHand = shown !== record.rendered?.ruled.join(", ");
    lines.push(
      `The archive shows ${oneLine(shown)}, ${byHand ? "as set by hand or in its cache" : "by other rules"}.`,
    );
  }
  return `${lines.join("\n")}\n`;
}

export const explain: Command = {
  flags: ["output", "rules"],
  async run({ words, flags }, terminal): Promise<void> {
    const wanted = words.join(" ").trim();
    if (!wanted) throw new UsageError("Say which chat to explain: declaude explain <title or uuid>");

    const root = outputOf(flags);
    const matches = findChats(root, wanted);
    const rules = loadRules(flags.rules ?? storedRules(root));

    for (const record of matches.slice(0, MOST_SHOWN)) {
      const chat = await storedItem(root, record);
      if (isConversation(chat)) terminal.print(describeChat(chat, record, rules));
    }

    if (matches.length > MOST_SHOWN) {
      terminal.note(
        `${counted(matches.length - MOST_SHOWN, "more chat")} match. Give more of the title, or the uuid.`,
      );
    }
  },
};
