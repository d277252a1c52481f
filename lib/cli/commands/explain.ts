import { itemsTitled, itemsWithId } from "../../archive/find_items.ts";
import { heldItem, heldRecords } from "../../archive/held_items.ts";
import { storedRules } from "../../archive/settings.ts";
import { Failure, UsageError } from "../../errors.ts";
import { counted, oneLine } from "../../text/strings.ts";
import { displayTitle, isConversation } from "../../model/item.ts";
import { explain as explainChat } from "../../taxonomy/explain.ts";
import { formatExplanation } from "../../taxonomy/format_explanation.ts";
import { loadRules } from "../../taxonomy/load_rules.ts";
import { outputOf } from "../flags.ts";
import type { Command } from "./command.ts";

const MOST_SHOWN = 10;

export const explain: Command = {
  flags: ["output", "rules"],
  async run({ words, flags }, terminal): Promise<void> {
    const wanted = words.join(" ").trim();
    if (!wanted) throw new UsageError("Say which chat to explain: declaude explain <title or uuid>");
    const root = outputOf(flags);
    const chats = heldRecords(root).filter(({ kind }) => kind === "chat");
    const rules = loadRules(flags.rules ?? storedRules(root));
    const byId = itemsWithId(chats, wanted);
    const matches = byId.length ? byId : itemsTitled(chats, wanted);
    if (matches.length === 0) {
      throw new Failure(
        `No chat in "${root}" has the title or id "${wanted}". Look for it with: declaude search <words>`,
      );
    }
    for (const record of matches.slice(0, MOST_SHOWN)) {
      const chat = await heldItem(root, record);
      if (!isConversation(chat)) continue;
      const explanation = explainChat(chat, rules);
      const shown = record.made?.entry.categories.join(", ") ?? "";
      const differs = shown === explanation.categories.join(", ")
        ? ""
        : `The archive shows ${oneLine(shown)}, from its cache or other rules.\n`;
      terminal.print(
        `${displayTitle(chat)} (${oneLine(chat.uuid)})\n${
          formatExplanation(explanation).trimEnd()
        }\n${differs}`,
      );
    }
    if (matches.length > MOST_SHOWN) {
      terminal.note(
        `${counted(matches.length - MOST_SHOWN, "more chat")} match. Give more of the title, or the uuid.`,
      );
    }
  },
};
