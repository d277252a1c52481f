import { compareText } from "../text/strings.ts";
import { type Field, quoted, sameName } from "./field.ts";
import { CATEGORY_KEYS, readCategory, readName } from "./read_category.ts";
import {
  type Category,
  emptyCategory,
  emptyTable,
  MOST_CATEGORIES,
  type Table,
  WORD_LISTS,
} from "./rules.ts";

export const TABLE_KEYS = [
  "$schema",
  "description",
  "extends",
  "remove",
  "select",
  "guess",
  "fallback",
  "categories",
  "overrides",
] as const;

function readCategories(list: Field | undefined, inherited: Category[], fallback: string): Category[] {
  const seen: string[] = [];
  const written = (list?.items((position) => `category ${position}`) ?? []).flatMap((item, at) => {
    const fields = item.members(CATEGORY_KEYS);
    const name = readName(fields.name ?? item.refuse("has no name"));
    if (seen.some((other) => sameName(other, name))) item.refuse(`repeats the name ${quoted(name)}`);
    seen.push(name);
    if (!sameName(name, fallback)) {
      return { fields, base: inherited.find((c) => sameName(c.name, name)) ?? emptyCategory(name, at + 1) };
    }
    const listed = readCategory(fields, emptyCategory(name, 0), []);
    if (([...WORD_LISTS, "code_fence_tags", "patterns"] as const).some((key) => listed[key].length)) {
      item.refuse(`is the fallback, ${quoted(name)}, which takes what is left and cannot have keywords`);
    }
    return [];
  });
  const untouched = inherited.filter((base) => !written.some((entry) => entry.base === base));
  const all = [...written, ...untouched.map((base) => ({ fields: {}, base }))];
  const names = all.map(({ base }) => base.name);
  return all.map(({ fields, base }) => readCategory(fields, base, names)).sort((a, b) => a.rank - b.rank);
}

function readOverrides(
  field: Field | undefined,
  base: Table,
  names: string[],
  fallback: string,
): Table["overrides"] {
  const overrides = new Map(
    Object.entries(base.overrides).map(([uuid, chosen]) => {
      const kept = chosen.filter((name) => names.includes(name));
      return [uuid, kept.length ? kept : [fallback]];
    }),
  );
  for (const [uuid, list] of field?.entries() ?? []) {
    const chosen = [...new Set(list.items().map((item) => item.oneOf([...names, fallback], "a category")))];
    if (chosen.length === 0 || chosen.length > MOST_CATEGORIES) list.expect("one or two categories");
    if (chosen.length > 1 && chosen.includes(fallback)) {
      list.refuse(`can have ${quoted(fallback)} only alone`);
    }
    overrides.set(uuid.trim().toLowerCase(), chosen);
  }
  return Object.fromEntries([...overrides].sort(([a], [b]) => compareText(a, b)));
}

/** Checks the content of a rules file and lays it over the table that it extends. */
export function readTable(root: Field, loadBase: (name: Field) => Table): Table {
  const fields = root.members(TABLE_KEYS);
  if (!fields.categories && !fields.extends) root.refuse('has neither "categories" nor "extends"');
  const base = fields.extends ? loadBase(fields.extends) : emptyTable();
  const baseNames = base.categories.map(({ name }) => name);
  const removed = fields.remove?.items().map((item) => item.oneOf(baseNames, "an inherited category")) ?? [];
  const fallback = fields.fallback ? readName(fields.fallback) : base.fallback;
  const inherited = base.categories.filter(({ name }) => !removed.includes(name));
  if (inherited.some(({ name }) => sameName(name, fallback))) {
    fields.fallback?.refuse(`is ${quoted(fallback)}, which is already a category`);
  }
  const categories = readCategories(fields.categories, inherited, fallback);
  return {
    select: fields.select?.oneOf(["rank", "score"] as const, '"rank" or "score"') ?? base.select,
    guess: fields.guess?.flag() ?? base.guess,
    fallback,
    categories,
    overrides: readOverrides(fields.overrides, base, categories.map(({ name }) => name), fallback),
  };
}
