import type { Conversation } from "../model/types.ts";
import { explain } from "./explain.ts";
import type { Rules } from "./rules.ts";

/** The one or two categories of a chat, or the fallback alone. */
export function categorize(conversation: Conversation, rules: Rules): string[] {
  return explain(conversation, rules).categories;
}
