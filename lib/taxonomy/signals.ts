import { keywordSignals } from "./keyword_signals.ts";
import { matcherOf } from "./matcher.ts";
import type { Category, Table } from "./rules.ts";
import { POINTS, pointsAt, type Signal, TITLE } from "./signal.ts";
import type { Passage } from "./window.ts";

/** A keyword counts once in the title and once in the text, however often it occurs. */
function withoutRepeats(signals: Signal[]): Signal[] {
  const kept: Signal[] = [];
  for (const signal of signals.sort((a, b) => b.points - a.points)) {
    const repeats = ({ rule, place, points, kind }: Signal): boolean =>
      rule === signal.rule && (kind === "veto") === (signal.kind === "veto") &&
      (signal.points ? points === signal.points : (place === TITLE) === (signal.place === TITLE));
    if (!kept.some(repeats)) kept.push(signal);
  }
  return kept;
}

/** Every signal in the start of a chat, by category, most points first. */
export function signalsOf(
  passages: Passage[],
  fenceTags: Map<string, string>,
  table: Table,
): Map<Category, Signal[]> {
  const matcher = matcherOf(table);
  const signals = new Map<Category, Signal[]>();
  const add = (category: Category, more: Signal[]): void => {
    if (more.length) signals.set(category, withoutRepeats([...signals.get(category) ?? [], ...more]));
  };
  for (const { category, pattern, place, excerpt } of matcher.findPatterns(passages)) {
    const rule = pattern.name || `/${pattern.regex}/`;
    add(category, [{ kind: "pattern", rule, place, points: pointsAt(place), note: excerpt }]);
  }
  for (const [rule, place] of fenceTags) {
    for (const category of matcher.fenceTags.get(rule) ?? []) {
      add(category, [{ kind: "code block", rule, place, points: POINTS.fence, note: "" }]);
    }
  }
  for (const [category, hits] of Map.groupBy(matcher.findWords(passages), (hit) => hit.category)) {
    add(category, keywordSignals(hits, signals.get(category) ?? []));
  }
  return signals;
}
