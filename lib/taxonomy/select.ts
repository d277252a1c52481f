import { counted } from "../text/strings.ts";
import { type Category, MOST_CATEGORIES, type Table } from "./rules.ts";
import { POINTS, pointsAt, type Signal, TITLE, UNSUPPORTED } from "./signal.ts";
import { signalsOf } from "./signals.ts";
import type { Passage } from "./window.ts";

/** Where categories are chosen by score, the second needs this share of the first's points. */
const RUNNER_UP_SHARE = 1 / 4;

/** A category for which a chat had some signal, and how it fared. */
export interface Candidate {
  /** The category's name. */
  name: string;
  /** The category's rank. */
  rank: number;
  /** The sum of its signals' points. */
  score: number;
  /** Most points first. */
  signals: Signal[];
  /** Why it was not assigned; empty when it was. */
  lost: string;
}

function inTitle({ signals }: Candidate): boolean {
  return signals.some(({ place, points }) => place === TITLE && points > 0);
}

function weigh(category: Category, signals: Signal[]): Candidate {
  const score = signals.reduce((sum, { points }) => sum + points, 0);
  const veto = signals.find(({ kind }) => kind === "veto");
  let lost = "";
  if (veto) lost = `ruled out by "${veto.rule}"`;
  else if (score === 0) lost = "no signal counts";
  else if (score < category.min_score) lost = `needs ${counted(category.min_score, "point")}`;
  const byPoints = signals.toSorted((a, b) => b.points - a.points);
  return { name: category.name, rank: category.rank, score, signals: byPoints, lost };
}

function guessed(signal: Signal, place: string): Signal {
  if (signal.place !== place || signal.note !== UNSUPPORTED) return signal;
  return { ...signal, points: POINTS.guess, note: "a guess, as little else matches" };
}

/** Decides between the categories. Those assigned come first, in the order in which they are shown. */
export function select(passages: Passage[], fenceTags: Map<string, string>, table: Table): Candidate[] {
  const signals = signalsOf(passages, fenceTags, table);
  const opening = passages[0]?.place ?? TITLE;
  const categories = table.categories.filter((category) => signals.has(category));
  let candidates = categories.map((category) => weigh(category, signals.get(category)!));
  if (table.guess && candidates.every(({ lost, score }) => lost || score < pointsAt(opening))) {
    candidates = categories.map((category) =>
      weigh(category, signals.get(category)!.map((signal) => guessed(signal, opening)))
    );
  }
  candidates.forEach((candidate, at) => {
    const stronger = candidates.find((other) =>
      !other.lost && categories[at]!.yields_to.includes(other.name) && (inTitle(other) || !inTitle(candidate))
    );
    if (stronger) candidate.lost ||= `yields to ${stronger.name}`;
  });
  const byScore = table.select === "score";
  candidates.sort((a, b) => (byScore ? b.score - a.score : 0) || a.rank - b.rank || b.score - a.score);
  const matching = candidates.filter(({ lost }) => !lost);
  matching.forEach((candidate, at) => {
    if (at >= MOST_CATEGORIES) {
      candidate.lost = `${matching[0]!.name} and ${matching[1]!.name} come first by ${table.select}`;
    } else if (byScore && candidate.score < matching[0]!.score * RUNNER_UP_SHARE) {
      candidate.lost = `far behind ${matching[0]!.name}`;
    }
  });
  return candidates.sort((a, b) => Number(a.lost !== "") - Number(b.lost !== ""));
}
