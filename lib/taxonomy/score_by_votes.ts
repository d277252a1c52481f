import type { Category, Table, VoteWeights } from "./rules.ts";
import { GUESS, type Signal, SUMMARY, UNSUPPORTED } from "./signal.ts";
import { findSignals, type Worth } from "./signals.ts";
import { summaryParts } from "./summary.ts";
import type { Passage, ScanWindow } from "./window.ts";

export const ALL_VOTES = 100;
const CODE_BLOCKS = "code blocks";

/** How a passage's vote is shared among the matches in it. */
const STRENGTH = { strong: 6, keyword: 3, weak: 1, guess: 0.6 };

/**
 * The strength of "no topic" in every passage. It grows with the passage's length, so that one keyword carries
 * most of a title's vote and little of a long paste's.
 */
const DOUBT = 2.5;
const CHARACTERS_PER_DOUBT = 300;

/** A passage this short that matches nothing, such as "ok thanks", does not vote. */
const TOO_SHORT_TO_VOTE = 12;

interface Voter extends Passage {
  weight: number;
}

/** One vote, and the total strength of the matches that share it. */
interface Vote {
  weight: number;
  length: number;
  strength: number;
}

const strengthOf: Worth = (rule) =>
  rule === "strong_keywords" ? STRENGTH.strong : rule === "weak_keywords" ? STRENGTH.weak : STRENGTH.keyword;

function votersOf(passages: Passage[], weights: VoteWeights): Voter[] {
  const firstMessage = passages.find(({ kind }) => kind === "message");

  return passages.flatMap((passage): Voter[] => {
    if (passage.kind === "title") return [{ ...passage, weight: weights.title }];
    if (passage.kind === "file names") return [{ ...passage, weight: weights.file_names }];
    if (passage.kind === "message") {
      return [{
        ...passage,
        weight: passage === firstMessage ? weights.first_message : weights.later_message,
      }];
    }

    const { opening, rest } = summaryParts(passage.text);
    return [
      { kind: "summary", place: SUMMARY, text: opening, weight: weights.summary_opening },
      { kind: "summary", place: `rest of the ${SUMMARY}`, text: rest, weight: weights.summary_rest },
    ];
  }).filter(({ text, weight }) => text && weight > 0);
}

/** A rule counts once in a passage, at its greatest strength. */
function oncePerPassage(signals: Signal[]): Signal[] {
  const kept = new Map<string, Signal>();
  for (const signal of signals) {
    const key = `${signal.kind === "veto" ? "" : signal.place}\n${signal.rule}`;
    if (signal.points > (kept.get(key)?.points ?? -1)) kept.set(key, signal);
  }
  return [...kept.values()];
}

function allowGuesses(signals: Signal[]): void {
  for (const signal of signals) {
    if (signal.note === UNSUPPORTED) Object.assign(signal, { points: STRENGTH.guess, note: GUESS });
  }
}

/**
 * Scores a chat by letting each passage cast one vote, shared among the matches in it. A subject that runs through
 * the chat so beats a word in passing. Points are hundredths of all the votes.
 */
export function scoreByVotes(
  window: ScanWindow,
  table: Table,
  weights: VoteWeights,
): Map<Category, Signal[]> {
  const voters = votersOf(window.passages, weights);
  const scored = findSignals({ ...window, passages: voters }, table, strengthOf);
  for (const [category, signals] of scored) {
    if (table.guess) allowGuesses(signals);
    scored.set(category, oncePerPassage(signals));
  }

  const votes = new Map<string, Vote>([[CODE_BLOCKS, {
    weight: weights.code_blocks,
    length: 0,
    strength: 0,
  }]]);
  for (const { place, weight, text } of voters) {
    votes.set(place, { weight, length: text.length, strength: 0 });
  }
  const voteOf = ({ kind, place }: Signal): Vote => votes.get(kind === "code block" ? CODE_BLOCKS : place)!;

  const signals = [...scored.values()].flat().filter(({ points }) => points > 0);
  for (const signal of signals) voteOf(signal).strength += signal.points;

  const cast = [...votes.values()].filter(({ length, strength }) =>
    strength > 0 || length > TOO_SHORT_TO_VOTE
  );
  const totalWeight = cast.reduce((sum, { weight }) => sum + weight, 0) || 1;
  for (const signal of signals) {
    const { weight, length, strength } = voteOf(signal);
    const share = signal.points / (strength + DOUBT + length / CHARACTERS_PER_DOUBT);
    signal.points = ALL_VOTES * share * weight / totalWeight;
  }
  return scored;
}
