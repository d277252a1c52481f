import { type Field, quoted } from "./field.ts";
import { keywordProblem, splitKeywords } from "./keyword.ts";

/** What people type between keywords besides commas. A slash needs spaces around it, as "ci/cd" is one keyword. */
const OTHER_SEPARATOR = /[;；\n\t]|\s[/|]\s|(?<=\p{L})\|(?=\p{L})| OR |(?<=["'“”’»])\s+(?=["'“”„‘«])/u;
const IN_QUOTES = /^["'`“„‘«](.+)["'`“”’»]$|^[“”„«](.+)$|^(.+)[“”»]$/;

function withoutQuotes(keyword: string): string {
  return keyword.trim().replace(IN_QUOTES, "$1$2$3").trim();
}

function splitFurther(keyword: string): string[] {
  const parts = keyword.split(OTHER_SEPARATOR).map(withoutQuotes).filter(Boolean);
  // Where a part is no keyword, as in "for(;;)", the marks are meant as they stand.
  return parts.length > 0 && !parts.some(keywordProblem) ? parts : [keyword];
}

/** The keywords in one text of a list. */
export function readKeywordText(item: Field): string[] {
  const keywords = splitKeywords(item.text().normalize()).flatMap(splitFurther);
  if (keywords.length === 0) item.refuse("has an empty keyword");

  for (const keyword of keywords) {
    const problem = keywordProblem(keyword);
    if (problem) item.refuse(`has the keyword ${quoted(keyword)}, ${problem}`);
  }
  return keywords;
}

/** The keywords of a list. Those of a preset are not checked on every run: they are many, and tests do it. */
export function readKeywords(list: Field | undefined, builtIn: boolean): string[] {
  if (!list) return [];
  return builtIn ? splitKeywords(String(list.value)) : list.items().flatMap(readKeywordText);
}
