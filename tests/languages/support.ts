import { LANGUAGES } from "../../templates/browser/language/languages.ts";
import type { Phrases } from "../../templates/browser/language/phrases.ts";

export const TRANSLATED = Object.keys(LANGUAGES).filter((tag) => tag !== "en");

export function languageFile(tag: string): { about: string; phrases: Phrases } {
  return JSON.parse(Deno.readTextFileSync(new URL(`../../templates/languages/${tag}.json`, import.meta.url)));
}

/** Each phrase of a language as its section, its English and its translation. */
export const phrasesOf = (tag: string) =>
  Object.entries(languageFile(tag).phrases).flatMap(([section, phrases]) =>
    Object.entries(phrases).map(([english, translation]) => ({ section, english, translation }))
  );
