import { unicodeEscape } from "../../json.ts";
import { claudeUrl } from "../../model/claude_url.ts";
import { isConversation } from "../../model/item.ts";
import type { Item } from "../../model/types.ts";
import { localTime } from "../../time.ts";
import type { PageContext } from "../format.ts";

/** Signs that tell one name from another: C, C++ and C#, or NET and .NET. */
const SIGNS: [RegExp, string][] = [
  [/(?<=\S)\+|\+(?=\S)/g, " plus "],
  [/(?<=\p{L})#/gu, " sharp "],
  [/(?<=\p{L})\*/gu, " star "],
  [/(?<=^|\s)\.(?=\p{L})/gu, " dot "],
];

/** A YAML string. JSON's quoting is YAML's too, apart from characters that YAML forbids or breaks lines at. */
function quoted(text: string): string {
  return JSON.stringify(text).replace(/[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g, unicodeEscape);
}

/** Obsidian's tags hold no spaces or punctuation, and more than digits. */
function tagOf(category: string): string {
  const spelled = SIGNS.reduce((name, [sign, word]) => name.replace(sign, word), category);
  const words = spelled.match(/[\p{L}\p{N}_][\p{L}\p{N}\p{M}_]*/gu) ??
    Array.from(category, (char) => `u${char.codePointAt(0)!.toString(16)}`);

  return words.join("-").replace(/^\d+$/, "_$&");
}

export function frontMatter(item: Item, { entry, zone }: PageContext): string {
  const time = (moment: number | null): string => moment === null ? "" : localTime(moment, zone).iso;
  const text = (value: string | undefined): string => value ? quoted(value) : "";
  const list = (values: string[]): string => `[${values.map(quoted).join(", ")}]`;
  const conversation = isConversation(item) ? item : undefined;

  const fields = {
    title: quoted(entry.title),
    uuid: quoted(item.uuid),
    url: text(claudeUrl(item)),
    created: time(item.createdAt),
    updated: time(item.updatedAt),
    model: text(conversation?.model),
    tags: list(entry.categories.map(tagOf)),
    categories: list(entry.categories),
  };

  const lines = Object.entries(fields).flatMap(([key, value]) => value ? [`${key}: ${value}`] : []);
  return ["---", ...lines, "---"].join("\n");
}
