import { categorize } from "../../lib/taxonomy/categorize.ts";
import { loadRules } from "../../lib/taxonomy/load_rules.ts";
import type { Rules } from "../../lib/taxonomy/rules.ts";
import { chat, modelOf } from "../support/exports.ts";
import { scratch } from "../support/run.ts";

type Messages = Parameters<typeof chat>[2];

export const conversation = (title: string, ...messages: Messages) => modelOf(chat(1, title, messages));

/** Loads a rules file that has this content. */
export function rulesFrom(content: unknown) {
  using folder = scratch();
  return loadRules(folder.write("rules.json", content));
}

/** A function from a title and messages to the categories, joined by commas. */
export const sorter = (rules: Rules) => (title: string, ...messages: Messages) =>
  categorize(conversation(title, ...messages), rules).join(", ");

export const topicData = (name: string) =>
  Deno.readTextFileSync(new URL(`../../testdata/topics/${name}`, import.meta.url));
