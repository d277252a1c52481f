import { messageText } from "../model/item.ts";
import type { Conversation } from "../model/types.ts";
import { fold } from "../text/fold.ts";
import { detached } from "../text/strings.ts";
import commonWords from "./common_words.json" with { type: "json" };

const PROMPTS = 5;
/** What a passage is about, it says at its start. A summary goes on to narrate the use of tools. */
const PASSAGE_CHARACTERS = 600;
const MOST_WORDS = 40;
const TITLE_WEIGHT = 3;

/** A word of three letters or more, or a run of a script without spaces. Hiragana is mostly grammar. */
const WORD =
  /([\p{sc=Han}\p{sc=Katakana}\p{sc=Thai}ー]{2,})|[^\P{L}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]{3,24}/gu;
const ASCII_WORD = /[a-z]{3,24}/g;

let common: Set<string> | undefined;

function wordsIn(text: string): string[] {
  const folded = fold(text.slice(0, PASSAGE_CHARACTERS));
  // The pattern for all scripts is several times slower.
  if (!/[\u00c0-\u1fff\u2e80-\ud7ff]/.test(folded)) return folded.match(ASCII_WORD) ?? [];

  return [...folded.matchAll(WORD)].flatMap(([word, unspaced]) =>
    unspaced ? Array.from({ length: word.length - 1 }, (_, at) => word.slice(at, at + 2)) : [word]
  );
}

/** Lets a plural meet its singular. The result need not be a word. */
function singular(word: string): string {
  return word.length > 4 ? word.replace(/(ies|es|(?<!s)s|e|y)$/, "") : word.replace(/(?<=..[^s])s$/, "");
}

/** The words that say what a chat is about, the most telling first, with spaces between them. */
export function subjectWords({ title, summary, messages }: Conversation): string {
  const prompts = messages.values().filter(({ sender }) => sender === "human").take(PROMPTS).map(messageText);
  common ??= new Set(commonWords.join(" ").split(" ").map(singular));

  // A word gains weight with each passage that has it.
  const weights = new Map<string, number>();
  for (const [at, passage] of [title, summary, ...prompts].entries()) {
    for (const word of new Set(wordsIn(passage).map(singular))) {
      if (!common.has(word)) weights.set(word, (weights.get(word) ?? 0) + (at === 0 ? TITLE_WEIGHT : 1));
    }
  }

  const ranked = [...weights].sort((a, b) => b[1] - a[1]).slice(0, MOST_WORDS);
  return detached(ranked.map(([word]) => word).join(" "));
}
