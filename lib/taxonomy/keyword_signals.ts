import type { WordHit } from "./matcher.ts";
import { POINTS, pointsAt, type Signal, TITLE, UNSUPPORTED } from "./signal.ts";

/** How many characters may lie between a weak keyword and its support. */
const NEAR = 120;

const KINDS: Partial<Record<WordHit["list"], Signal["kind"]>> = {
  keywords: "keyword",
  title_keywords: "keyword",
  corpus_keywords: "keyword",
  weak_keywords: "weak keyword",
  vetoes: "veto",
};

function isUnsure({ list }: WordHit): boolean {
  return list === "weak_keywords" || list === "context_keywords";
}

function supports(other: WordHit, weak: WordHit): boolean {
  if (other.keyword === weak.keyword) return false;
  if (other.place !== weak.place) return other.place === TITLE || weak.place === TITLE;
  const distance = Math.max(other.start - weak.end, weak.start - other.end);
  return distance >= 0 && distance <= NEAR;
}

function signalOf({ list, keyword, place }: WordHit, points: number, note = ""): Signal {
  return { kind: KINDS[list]!, rule: keyword, place, points, note };
}

/** What one category's keywords earn. `others` are its patterns and code blocks, which support weak keywords. */
export function keywordSignals(hits: WordHit[], others: Signal[]): Signal[] {
  const signals: Signal[] = [];
  const unsure: WordHit[] = [];
  const senses = hits.filter(({ list }) => list === "unless");
  for (const hit of hits) {
    const sense = senses.find(({ cancels }) => cancels === hit.keyword);
    const objection = hit.partOf
      ? `part of "${hit.partOf}"`
      : sense && `"${sense.keyword}" shows another meaning`;
    if (objection) {
      if (KINDS[hit.list] && hit.list !== "vetoes") signals.push(signalOf(hit, 0, objection));
    } else if (isUnsure(hit)) unsure.push(hit);
    else if (hit.list === "vetoes") signals.push(signalOf(hit, 0));
    else if (hit.list === "corpus_keywords") signals.push(signalOf(hit, POINTS.text));
    else if (hit.list !== "unless") signals.push(signalOf(hit, pointsAt(hit.place)));
  }
  const sure = (signals.find(({ points }) => points > 0) ?? others[0])?.rule;
  for (const weak of unsure) {
    if (weak.list !== "weak_keywords") continue;
    const support = sure ?? unsure.find((other) => supports(other, weak))?.keyword;
    signals.push(
      support
        ? signalOf(weak, pointsAt(weak.place), `supported by "${support}"`)
        : signalOf(weak, 0, UNSUPPORTED),
    );
  }
  return signals;
}
