import { francAll } from "franc-min";
import { fold } from "../text/fold.ts";
import { splitKeywords } from "./keyword.ts";
import type { Language } from "./rules.ts";

/** The start of a passage is enough, and is more often the person's own words than a paste. */
const SAMPLE_LENGTH = 160;

/** In folded text, a run of letters, or one character of a script without spaces. Quicker than Unicode classes. */
const WORD = /[a-z\u00c0-\u0dff\u1100-\u11ff]+|[\u0e00-\u109f\u3040-\u9fff]/g;

const FOREIGN_LETTER = /[\u00c0-\u024f\u0370-\u1fff\u3040-\ud7af]/;

const CLEAR_LEAD = 4;

/** A language stays in the running with this share of the common words that the leader has. */
const CLOSE_TO_LEADER = 0.75;

/** Gives the code of the language that some passages are in, or undefined when nothing shows it. */
export type LanguageDetector = (passages: string[]) => string | undefined;

function isClearlyAhead(code: string, counts: Map<string, number>): boolean {
  const mostForOthers = counts.get(code)! - CLEAR_LEAD;
  if (mostForOthers < 0) return false;

  for (const [other, count] of counts) if (other !== code && count > mostForOthers) return false;
  return true;
}

/** Counts the different common words of each language, until one language is clearly ahead. */
function countCommonWords(samples: string[], codesByWord: Map<string, string[]>): Map<string, number> {
  const counts = new Map<string, number>();
  const seen = new Set<string>();

  for (const sample of samples) {
    for (const word of fold(sample).match(WORD) ?? []) {
      const codes = codesByWord.get(word);
      if (!codes || seen.has(word)) continue;

      seen.add(word);
      for (const code of codes) counts.set(code, (counts.get(code) ?? 0) + 1);
      if (isClearlyAhead(codes[0]!, counts)) return counts;
    }
  }
  return counts;
}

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

  return (passages) => {
    const samples = passages.map((text) => text.slice(0, SAMPLE_LENGTH));
    const counts = countCommonWords(samples, codesByWord);
    const mostLikely = (codes: string[]): string | undefined => {
      const [code] = francAll(samples.join("\n"), { only: codes, minLength: 0 })[0]!;
      return codes.includes(code) ? code : undefined;
    };

    // Without common words, only a letter that English lacks shows that the text is in another language.
    if (counts.size === 0) {
      return samples.some((text) => FOREIGN_LETTER.test(text))
        ? mostLikely(Object.keys(languages))
        : undefined;
    }

    const most = Math.max(...counts.values());
    const close = [...counts.keys()].filter((code) => counts.get(code)! >= most * CLOSE_TO_LEADER);
    return close.length === 1
      ? close[0]
      : mostLikely(close) ?? close.find((code) => counts.get(code) === most);
  };
}
