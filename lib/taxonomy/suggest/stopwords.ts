import * as stopword from "stopword";
import { fold } from "../../text/fold.ts";
import { isStrings } from "../../json.ts";
import { plurals } from "../keyword.ts";
import fillerLines from "./filler_words.json" with { type: "json" };

const LISTS: Record<string, unknown> = stopword;

function formsOf(word: string): string[] {
  return [word, ...plurals(word), `${word.replace(/e$/, "")}ed`];
}

/** English stopwords, and the words of any request that say nothing of its subject. */
const FILLERS = new Set(
  [...LISTS.eng as string[], ...fillerLines.join(" ").split(" ")].flatMap(formsOf),
);

/** Such as "highly" and "realmente". The lookbehind spares the few nouns that end alike. */
const ADVERB =
  /^\w{3,}(?:ly|mente)$(?<!family|supply|assembly|anomaly|monopoly|jelly|belly|rally|fly|italy|sicily)/;

const LANGUAGES_BY_WORD = new Map<string, string[]>();
for (const [language, words] of Object.entries(LISTS)) {
  for (const word of isStrings(words) ? new Set(words.map(fold)) : []) {
    LANGUAGES_BY_WORD.set(word, [...LANGUAGES_BY_WORD.get(word) ?? [], language]);
  }
}

/** A test for the stopwords of the language that these folded words are in: "war" is one in German only. */
export function stopwordTest(words: string[]): (word: string) => boolean {
  const votes = new Map<string, number>();
  let best = "eng";
  for (const word of words) {
    for (const language of FILLERS.has(word) ? ["eng"] : LANGUAGES_BY_WORD.get(word) ?? []) {
      const count = (votes.get(language) ?? 0) + 1;
      votes.set(language, count);
      if (count > (votes.get(best) ?? 0)) best = language;
    }
  }

  return (word) =>
    FILLERS.has(word) || ADVERB.test(word) || (LANGUAGES_BY_WORD.get(word)?.includes(best) ?? false);
}
