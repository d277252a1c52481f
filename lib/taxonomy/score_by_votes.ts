import type { Category, Table, VoteWeights } from "./rules.ts";
import { GUESS, type Signal, SUMMARY, UNSUPPORTED } from "./signal.ts";
import { findSignals, type Worth } from "./signals.ts";
import { summaryParts } from "./summary.ts";
import type { Passage, ScanWindow } from "./window.ts";

export const ALL_VOTES = 100;
const CODE_BLOCKS = "code blocks";
const SUMMARY_REST = `rest of the ${SUMMARY}`;

/** How a passage's vote is shared among the matches in it. */
const STRENGTH = { strong: 6, keyword: 3, weak: 1, guess: 0.6 };

/** The body of a summary is full of abstract words, which are weak keywords of one category or another. */
const WEAK_IN_SUMMARY_REST = 0.5;

/** What is left of a category's strength when it only comes up after the chat has stated its subject. */
const LATECOMER = 0.6;

const SHELL = /^(?:bash|sh|shell|zsh|ksh|fish)$/;
const PROGRAM =
  /^(?:py(?:thon3?)?|go(?:lang)?|[jt]sx?|javascript|typescript|html|s?css|vue|svelte|rust|java|kotlin|swift|c|cpp|c\+\+|csharp|ruby|php|dart|scala|r)$/;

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
  /** Whether this is where a chat says what it is about. */
  statesSubject: boolean;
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
    if (passage.kind === "title") return [{ ...passage, weight: weights.title, statesSubject: true }];
    if (passage.kind === "file names") {
      return [{ ...passage, weight: weights.file_names, statesSubject: true }];
    }
    if (passage.kind === "message") {
      const isFirst = passage === firstMessage;
      const weight = isFirst ? weights.first_message : weights.later_message;
      return [{ ...passage, weight, statesSubject: isFirst }];
    }

    const { opening, rest } = summaryParts(passage.text);
    return [
      {
        kind: "summary",
        place: SUMMARY,
        text: opening,
        weight: weights.summary_opening,
        statesSubject: true,
      },
      {
        kind: "summary",
        place: SUMMARY_REST,
        text: rest,
        weight: weights.summary_rest,
        statesSubject: false,
      },
    ];
  }).filter(({ text, weight }) => text && weight > 0);
}

/** A rule counts once in a passage, at its greatest strength. */
function oncePerPassage(signals: Signal[]): Signal[] {
  if (signals.length === 1) return signals;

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

/** Beside a program's code, shell blocks only install and run it. */
function withoutShellBesideCode(fenceTags: ScanWindow["fenceTags"]): ScanWindow["fenceTags"] {
  if (!fenceTags.keys().some((tag) => PROGRAM.test(tag))) return fenceTags;
  return new Map(fenceTags.entries().filter(([tag]) => !SHELL.test(tag)));
}

/** Weakens those of one category's signals that are likely to be words in passing. */
function weakenAsides(signals: Signal[], subjectPlaces: Set<string>): void {
  const isLatecomer = !signals.some(({ kind, place, points }) =>
    points > 0 && (kind === "code block" || subjectPlaces.has(place))
  );

  for (const signal of signals) {
    if (isLatecomer) signal.points *= LATECOMER;
    if (signal.kind === "weak keyword" && signal.place === SUMMARY_REST) {
      signal.points *= WEAK_IN_SUMMARY_REST;
    }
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
  const fenceTags = withoutShellBesideCode(window.fenceTags);
  const scored = findSignals({ passages: voters, fenceTags }, table, strengthOf);

  const subjectPlaces = new Set(
    voters.filter(({ statesSubject }) => statesSubject).map(({ place }) => place),
  );
  for (const [category, signals] of scored) {
    if (table.guess) allowGuesses(signals);
    weakenAsides(signals, subjectPlaces);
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
