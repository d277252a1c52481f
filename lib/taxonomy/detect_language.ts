import { francAll } from "franc-min";
import { fold } from "../text/fold.ts";
import { eachWord } from "../text/words.ts";
import { splitKeywords } from "./keyword.ts";
import type { Language } from "./rules.ts";

/** The start of a passage is enough, and is more often the person's own words than a paste. */
const SAMPLE_LENGTH = 240;

/** A language stays in the running with this share of the common words that the leader has. */
const CLOSE_TO_LEADER = 0.75;

/** Gives the code of the language that some passages are in, or undefined when nothing shows it. */
export type LanguageDetector = (passages: string[]) => string | undefined;

/**
 * Common words narrow the choice, and franc's trigrams settle it where they leave several languages.
 * By itself franc misjudges many short chats, and takes longer than all the rest of categorising.
 */
export function languageDetector(languages: Record<string, Language>): LanguageDetector {
  const codesByWord = new Map<string, string[]>();
  for (const [code, { common_words }] of Object.entries(languages)) {
    for (const word of new Set(splitKeywords(fold(common_words.join())))) {
      codesByWord.set(word, [...codesByWord.get(word) ?? [], code]);
    }
  }

  const countCommonWords = (text: string): Map<string, number> => {
    const words = new Set<string>();
    eachWord(text, (start, end) => words.add(text.slice(start, end)));

    const counts = new Map<string, number>();
    for (const word of words) {
      for (const code of codesByWord.get(word) ?? []) counts.set(code, (counts.get(code) ?? 0) + 1);
    }
    return counts;
  };

  return (passages) => {
    const sample = passages.map((text) => text.slice(0, SAMPLE_LENGTH)).join("\n");
    const counts = countCommonWords(fold(sample));
    const most = Math.max(...counts.values());
    const close = [...counts.keys()].filter((code) => counts.get(code)! >= most * CLOSE_TO_LEADER);
    if (close.length < 2) return close[0];

    const [likeliest] = francAll(sample, { only: close })[0]!;
    return close.includes(likeliest) ? likeliest : close.find((code) => counts.get(code) === most);
  };
}
