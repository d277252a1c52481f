import { fold } from "../../text/fold.ts";
import { capitalized, firstWords } from "../../text/strings.ts";
import { plurals } from "../keyword.ts";
import { type Category, emptyCategory } from "../rules.ts";
import type { Sample } from "./samples.ts";
import { countTerms, largestFirst, wordsOf } from "./terms.ts";

/** The share of a word's chats that must lie in a group for it to be the group's keyword. */
const PRECISION = 0.65;
const MOST_KEYWORDS = 20;
const KEYWORDS_PER_CHAT = 2.25;
/** One stray word in a later message earns less than this. */
const MIN_SCORE = 8;
/** The share of a group's chats that must be about the same broad subject. */
const AGREEMENT = 0.7;
const TITLES_FOR_ONE_WORD = 7;

/** In how many of all chats each term occurs. */
export interface Totals {
  all: Map<string, number>;
  heading: Map<string, number>;
}

function distinctive(group: Sample[], part: keyof Totals, totals: Totals): [string, number][] {
  const fewest = Math.max(2, Math.sqrt(group.length) * 0.6);
  return largestFirst(countTerms(group.map((sample) => sample[part])))
    .filter(([term, count]) => count >= fewest && count >= totals[part].get(term)! * PRECISION);
}

/** Unrelated chats form groups too, by chance. A topic's chats each have several of its words, or one names many. */
function sharesWords(chats: number, anywhere: [string, number][], inTitles: [string, number][]): boolean {
  const named = inTitles[0]?.[1] ?? 0;
  const uses = anywhere.reduce((sum, [, count]) => sum + count, 0);
  return uses >= chats * KEYWORDS_PER_CHAT || named >= Math.max(TITLES_FOR_ONE_WORD, chats * 0.4);
}

/** Whether the chats are about one thing. Those on a flat loaf and a flat chapter only share a word. */
function sharesSubject(group: Sample[]): boolean {
  const known = group.filter(({ subjects }) => subjects.length > 0);
  const [, agreeing = 0] = largestFirst(countTerms(known.map(({ subjects }) => subjects)))[0] ?? [];
  return agreeing >= known.length * AGREEMENT;
}

/** How the group's chats most often write each folded word. */
function spellingsIn(group: Sample[]): Map<string, [spelling: string, count: number]> {
  const written = countTerms(
    group.slice(0, 200).map(({ passages }) => passages.flatMap(({ text }) => wordsOf(text))),
  );
  return new Map(largestFirst(written).reverse().map((entry) => [fold(entry[0]), entry]));
}

/** The leading term, with the word that it nearly always goes with, or else with a rival of like weight. */
function nameOf(group: Sample[], ranked: [string, number][], spell: (term: string) => string): string {
  const [[first, count], second] = [ranked[0]!, ranked[1]];
  const pairs = group.map(({ heading }) =>
    heading.slice(1).flatMap((term, at) =>
      term === first || heading[at] === first ? [`${heading[at]} ${term}`] : []
    )
  );
  const [pair, together = 0] = largestFirst(countTerms(pairs))[0] ?? [];
  const spaced = !/\p{sc=Han}/u.test(first);
  if (pair && spaced && together >= count * 0.75) return capitalized(pair.split(" ").map(spell).join(" "));

  const rivalled = second && second[1] >= count * 0.75 && count < group.length / 2;
  return (rivalled ? [first, second[0]] : [first]).map((term) => capitalized(spell(term))).join(" & ");
}

/** A category that catches the group, or nothing when its chats have too few words of their own. */
export function describe(group: Sample[], totals: Totals): Category | undefined {
  const anywhere = distinctive(group, "all", totals);
  const inTitles = distinctive(group, "heading", totals);
  if (!sharesWords(group.length, anywhere, inTitles) || !sharesSubject(group)) return;

  // A word that no title has is seldom what the chats are about.
  const names = inTitles.length ? inTitles : anywhere.filter(([term]) => totals.heading.has(term));
  if (names.length === 0) return;

  const spellings = spellingsIn(group);
  const commonest = (term: string): string =>
    largestFirst([term, ...plurals(term)].map((form) => spellings.get(form) ?? [form, 0]))[0]![0];
  const keywordsOf = (ranked: [string, number][]): string[] =>
    ranked.slice(0, MOST_KEYWORDS).map(([term]) => spellings.get(term)?.[0].toLowerCase() ?? term);

  const keywords = keywordsOf(anywhere);
  return {
    ...emptyCategory(nameOf(group, names, commonest), 0),
    description: `Such as: ${firstWords(group[0]!.passages[0]!.text, 60)}`,
    min_score: MIN_SCORE,
    keywords,
    title_keywords: keywordsOf(inTitles).filter((word) => !keywords.includes(word)),
  };
}
