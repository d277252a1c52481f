import { fold } from "../base/fold.ts";
import { capitalized, compareText } from "../base/strings.ts";
import type { Conversation } from "../model/types.ts";
import { printRules } from "./print_rules.ts";
import { emptyCategory, emptyTable } from "./rules.ts";

/** Proposes a category for each word that recurs in titles. */
export async function suggestRules(
  conversations: AsyncIterable<Conversation>,
): Promise<{ file: string; topics: { name: string; chats: number }[]; total: number }> {
  const counts = new Map<string, number>();
  let total = 0;
  for await (const { title } of conversations) {
    total++;
    for (const word of new Set(fold(title).match(/\p{L}{5,}/gu))) {
      counts.set(word, (counts.get(word) ?? 0) + 1);
    }
  }
  const topics = [...counts].filter(([, chats]) => chats > 2).sort((a, b) =>
    b[1] - a[1] || compareText(a[0], b[0])
  )
    .slice(0, 20).map(([word, chats]) => ({ name: capitalized(word), chats }));
  const categories = topics.map(({ name }, at) => ({
    ...emptyCategory(name, at + 1),
    title_keywords: [name],
  }));
  return { file: printRules({ ...emptyTable(), categories }), topics, total };
}
