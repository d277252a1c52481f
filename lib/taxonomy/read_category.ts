import { causeOf } from "../errors.ts";
import { didYouMean } from "../text/spelling.ts";
import { oneLine } from "../text/strings.ts";
import { type Field, quoted, sameName } from "./field.ts";
import { keywordProblem } from "./keyword.ts";
import { compilePattern, stalls, TOO_SLOW } from "./patterns.ts";
import { type Category, emptyCategory, type Pattern, WORD_LISTS } from "./rules.ts";

export type CategoryFields = Partial<Record<keyof Category, Field>>;

export const CATEGORY_KEYS = Object.keys(emptyCategory("", 0)) as (keyof Category)[];

export function readName(field: Field): string {
  return oneLine(field.text()).normalize() || field.refuse("is empty");
}

/** One text may hold several keywords with commas between them. */
function readKeywords(list: Field | undefined): string[] {
  return (list?.items() ?? []).flatMap((item) => {
    const keywords = item.text().normalize().split(/[,，、]/).map((word) => word.trim()).filter(Boolean);
    if (keywords.length === 0) item.refuse("has an empty keyword");
    for (const keyword of keywords) {
      const problem = keywordProblem(keyword);
      if (problem) item.refuse(`has the keyword ${quoted(keyword)}, ${problem}`);
    }
    return keywords;
  });
}

function readPattern(item: Field): Pattern {
  const { name, regex = item.refuse('has a pattern with no "regex"') } = typeof item.value === "string"
    ? { name: undefined, regex: item }
    : item.members(["name", "regex"]);
  const source = typeof regex.value === "string" ? regex.value : regex.expect("text in quotes");
  if (source === "") regex.refuse("has an empty pattern");
  if (source.includes("\b")) regex.refuse(`has the pattern ${quoted(source)}: in JSON, write \\b as \\\\b`);
  try {
    compilePattern(source);
  } catch (error) {
    regex.refuse(
      `has the pattern ${quoted(source)}, which is not valid: ${causeOf(error).split(": ").at(-1)}`,
    );
  }
  if (stalls(source)) regex.refuse(`has the pattern ${quoted(source)}, which ${TOO_SLOW}`);
  return { name: oneLine(name?.text() ?? ""), regex: source };
}

function readUnless(field: Field | undefined, category: Category): Category["unless"] {
  const unless = new Map(Object.entries(category.unless));
  const known = field ? ([] as string[]).concat(...WORD_LISTS.map((name) => category[name])) : [];
  for (const [written, list] of field?.entries() ?? []) {
    const keyword = known.includes(written) ? written : known.find((word) => sameName(word, written)) ??
      list.refuse(`is not one of the category's keywords.${didYouMean(written, known)}`);
    unless.set(keyword, [...new Set([...unless.get(keyword) ?? [], ...readKeywords(list)])]);
  }
  return Object.fromEntries(unless);
}

/** `base` with what a file says of it: lists are added to, and single values replaced. */
export function readCategory(fields: CategoryFields, base: Category, names: string[]): Category {
  const category = {
    ...base,
    description: fields.description?.text() ?? base.description,
    rank: fields.rank?.number() ?? base.rank,
    min_score: fields.min_score?.number() ?? base.min_score,
  };
  if (category.min_score < 1) fields.min_score?.expect("1 or more");
  for (const list of [...WORD_LISTS, "code_fence_tags"] as const) {
    category[list] = [...new Set([...base[list], ...readKeywords(fields[list])])];
  }
  category.unless = readUnless(fields.unless, category);
  const patterns = [...base.patterns, ...fields.patterns?.items().map(readPattern) ?? []];
  category.patterns = [...new Map(patterns.map((pattern) => [pattern.regex, pattern])).values()];
  const others = names.filter((name) => name !== base.name);
  const stronger = fields.yields_to?.items().map((item) => item.oneOf(others, "another category")) ?? [];
  category.yields_to = [...new Set([...base.yields_to, ...stronger])].filter((name) => others.includes(name));
  return category;
}
