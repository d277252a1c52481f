// Lays out the fields of a card by their names and shapes, so that one that we have never met still reads well.
import { asText, isObject, type JsonObject } from "../../json.ts";
import { capitalized, hasText } from "../../text/strings.ts";
import { optional } from "../parts.ts";
import type { ListItem, Part } from "../types.ts";

/** Fields that name an entry, the likeliest first. */
const NAME_KEYS = [
  "title",
  "name",
  "heading",
  "headline",
  "day_label",
  "label",
  "question",
  "prompt",
  "term",
];
const LINK_KEYS = ["url", "link", "href"];
/** Fields that read well without their name. */
const UNLABELLED =
  /^(summary|description|subtitle|blurb|snippet|text|body|content|narrative|intro|notes?|details?|caption|domain|bullets|points|items|attributes|address)$/;
/** Fields that steer the app and say nothing to a reader. */
const SETTING = /^(id|uuid|place_id|icon|layout|view|(initial_|display_)mode|show_\w+|loading_messages)$/;
/** Deeper values are spelled out on one line. */
const DEEPEST = 3;

type Field = [key: string, value: unknown];

function isEmpty(value: unknown): boolean {
  if (typeof value === "string") return !hasText(value);
  return value === null || value === undefined || (typeof value === "object" && !Object.keys(value).length);
}

/** The fields that have something to say, less those already `shown`. */
function fieldsOf(object: JsonObject, shown: string[] = []): Field[] {
  return Object.entries(object).filter(([key, value]) =>
    !isEmpty(value) && !SETTING.test(key) && !shown.includes(key)
  );
}

/** The keys of a card's input that are content. The rest are listed with the call's result. */
export function contentKeys(input: JsonObject): string[] {
  return Object.keys(input).filter((key) => !SETTING.test(key));
}

/** Those of `keys` that hold text. A field of another shape is not drawn as text, so it must not count as shown. */
export function textKeys(object: JsonObject, ...keys: string[]): string[] {
  return keys.filter((key) => hasText(asText(object[key])));
}

/** `opening_hours` and `openingHours` both give `Opening hours`. */
export function fieldLabel(key: string): string {
  const words = key.replace(/([a-z])([A-Z])(?=[a-z])/g, (_, end, start) => `${end} ${start.toLowerCase()}`);
  return capitalized(words.replaceAll("_", " "));
}

/** A list's entries. One entry may come without its list. */
export function listOf(value: unknown): unknown[] {
  return (Array.isArray(value) ? value : [value]).filter((entry) => !isEmpty(entry));
}

/** Whether an entry is just `{label, value}`. */
export function isPair(entry: unknown): entry is JsonObject {
  return isObject(entry) && hasText(asText(entry.label)) && "value" in entry &&
    fieldsOf(entry, ["label", "value"]).length === 0;
}

/** Any value on one line. */
export function inline(value: unknown): string {
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (Array.isArray(value)) return listOf(value).map(inline).join(", ");
  if (isPair(value)) return `${asText(value.label)}: ${inline(value.value)}`;
  return isObject(value) ? fieldsOf(value).map(fieldLine).join("; ") : asText(value);
}

function fieldLine([key, value]: Field): string {
  const bare = UNLABELLED.test(key) || key === "name" || key === "title";
  return bare ? inline(value) : `${fieldLabel(key)}: ${inline(value)}`;
}

/** An entry's fields, less those already `shown`, one to a line. */
export function fieldLines(entry: JsonObject, shown: string[]): string[] {
  return fieldsOf(entry, shown).map(fieldLine);
}

/** What an entry is called, with its time before and its price after, and the keys that this uses. */
function headline(entry: JsonObject): { text: string; keys: string[] } {
  const [name] = textKeys(entry, ...NAME_KEYS);
  const keys = name ? textKeys(entry, "time", name, "price") : [];
  return { text: keys.map((key) => asText(entry[key])).join(" · "), keys };
}

function listItem(entry: unknown): ListItem {
  if (!isObject(entry) || isPair(entry)) return { text: inline(entry) };

  const { text, keys } = headline(entry);
  const link = LINK_KEYS.find((key) => /^https?:\/\//i.test(asText(entry[key])));
  const url = link && asText(entry[link]);
  const lines = fieldLines(entry, link ? [...keys, link] : keys);

  return { text: text || url || (lines.shift() ?? ""), url, detail: lines.join("\n") };
}

const isNested = (value: unknown): boolean => typeof value === "object" && !isEmpty(value);
const isFlat = (entry: JsonObject): boolean => !Object.values(entry).some(isNested);

/** Records with the same few short fields and no name, such as the rows of a timetable. */
function asTable(entries: JsonObject[]): Part | undefined {
  const fields = entries.flatMap((entry) => fieldsOf(entry));
  const keys = [...new Set(fields.map(([key]) => key))];
  const fits = entries.length > 1 && keys.length > 1 && keys.length <= 6 &&
    !keys.some((key) => NAME_KEYS.includes(key) || LINK_KEYS.includes(key)) && entries.every(isFlat);
  if (!fits) return;

  const rows = entries.map((entry) => keys.map((key) => inline(entry[key])));
  return { type: "table", rows: [keys.map(fieldLabel), ...rows] };
}

function entriesParts(key: string, entries: unknown[], depth: number): Part[] {
  const objects = entries.every(isObject) && !entries.every(isPair) ? entries : [];
  const table = asTable(objects);
  if (table) return [table];

  // Entries with lists of their own become sections, but only at the top: there is one level of heading.
  if (depth === 0 && key !== "steps" && !objects.every(isFlat)) {
    return objects.flatMap((entry, at) => {
      const { text, keys } = headline(entry);
      return [...optional("heading", text || String(at + 1)), ...fieldParts(entry, keys, depth + 1)];
    });
  }

  const style = key === "steps" ? "steps" : objects.length > 0 ? "tiles" : undefined;
  return [{ type: "list", style, items: entries.map(listItem) }];
}

function nestedParts([key, value]: Field, depth: number, alone: boolean): Part[] {
  if (isObject(value)) {
    return [...optional("heading", fieldLabel(key)), ...fieldParts(value, [], depth + 1)];
  }

  // A card's only list of entries is plainly what the card is about.
  const entries = listOf(value);
  const evident = UNLABELLED.test(key) || (alone && (key === "steps" || entries.every(isObject)));
  const label = evident ? [] : optional(depth ? "text" : "heading", fieldLabel(key) + (depth ? ":" : ""));
  return entries.length ? [...label, ...entriesParts(key, entries, depth)] : [];
}

/** An object's fields, less those already `shown`: its sentences and facts first, then its lists. */
export function fieldParts(object: JsonObject, shown: string[] = [], depth = 0): Part[] {
  const fields = fieldsOf(object, shown);
  const { nested = [], simple = [] } = Object.groupBy(
    fields,
    ([, value]) => depth < DEEPEST && isNested(value) ? "nested" : "simple",
  );
  const lists = nested.filter(([, value]) => Array.isArray(value)).length;

  const simpleParts = ([key, value]: Field): Part[] =>
    /^https?:\/\/\S+$/i.test(asText(value))
      ? [{ type: "list", items: [{ text: asText(value), url: asText(value), detail: fieldLabel(key) }] }]
      : optional("text", fieldLine([key, value]));

  return [
    ...simple.flatMap(simpleParts),
    ...nested.flatMap((field) => nestedParts(field, depth, lists === 1)),
  ];
}
