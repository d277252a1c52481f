import type { Conversation } from "../model/types.ts";
import { matcherOf, type WordHit } from "./matcher.ts";
import type { Category, Table } from "./rules.ts";
import { fenceTagsOf, passagesOf, TITLE } from "./window.ts";

export const POINTS = { title: 3, fence: 2, text: 1 } as const;
/** How many characters may lie between a weak keyword and its support. */
const NEAR = 120;
/** How many hits either side may hold a phrase that covers a keyword. */
const NEIGHBOURS = 12;

/** Something in a chat that bears on a category. */
export interface Signal {
  /** Which sort of rule matched. */
  kind: "keyword" | "weak keyword" | "pattern" | "code block" | "veto";
  /** The keyword, the pattern's name or the code block's language. */
  rule: string;
  /** Such as `title` or `message 3`. */
  place: string;
  /** Zero when it does not count. */
  points: number;
  /** What supported it, why it does not count, or the text that a pattern matched; may be empty. */
  note: string;
}

export const UNSUPPORTED = "nothing supports it";

function isSure({ list, place }: WordHit): boolean {
  return list === "keywords" || list === "corpus_keywords" || (list === "title_keywords" && place === TITLE);
}

/** The phrase that gives a hit another meaning: an ignored one, or for an unsure word any longer keyword. */
function coverOf(hits: WordHit[], index: number): WordHit | undefined {
  const hit = hits[index]!;
  const unsure = hit.list === "weak_keywords" || hit.list === "context_keywords";
  for (let at = Math.max(0, index - NEIGHBOURS); at < Math.min(hits.length, index + NEIGHBOURS); at++) {
    const other = hits[at]!;
    if (other.start > hit.start || other.end < hit.end || other.place !== hit.place) continue;
    if (other.list === "ignore_phrases" && other.category === hit.category) return other;
    if (unsure && isSure(other) && other.end - other.start > hit.end - hit.start) return other;
  }
}

function supports(other: WordHit, weak: WordHit): boolean {
  if (other.keyword === weak.keyword) return false;
  if (other.place !== weak.place) return other.place === TITLE || weak.place === TITLE;
  const distance = Math.max(other.start - weak.end, weak.start - other.end);
  return distance >= 0 && distance <= NEAR;
}

/** Every signal in the start of a chat, by category. A keyword counts once in the title and once in the text. */
export function signalsOf(conversation: Conversation, table: Table): Map<Category, Signal[]> {
  const matcher = matcherOf(table);
  const passages = passagesOf(conversation);
  const signals = new Map<Category, Signal[]>();
  const add = (category: Category, signal: Signal): void => {
    const held = signals.get(category) ?? [];
    const twin = held.findIndex(({ rule, kind, place, points }) =>
      rule === signal.rule && kind === signal.kind &&
      (points && signal.points ? points === signal.points : (place === TITLE) === (signal.place === TITLE))
    );
    if (twin < 0) signals.set(category, held).get(category)!.push(signal);
    else if (signal.points > held[twin]!.points) held[twin] = signal;
  };
  const pointsAt = (place: string): number => place === TITLE ? POINTS.title : POINTS.text;

  const hits = matcher.findWords(passages);
  const unsure: WordHit[] = [];
  hits.forEach((hit, index) => {
    const { category, list, keyword: rule, place } = hit;
    if (list === "ignore_phrases" || (list === "title_keywords" && place !== TITLE)) return;
    const cover = coverOf(hits, index);
    if (cover) {
      if (list === "context_keywords" || list === "vetoes") return;
      const kind = list === "weak_keywords" ? "weak keyword" : "keyword";
      add(category, { kind, rule, place, points: 0, note: `part of "${cover.keyword}"` });
    } else if (list === "vetoes") add(category, { kind: "veto", rule, place, points: 0, note: "" });
    else if (!isSure(hit)) unsure.push(hit);
    else {
      const points = list === "corpus_keywords" ? POINTS.text : pointsAt(place);
      add(category, { kind: "keyword", rule, place, points, note: "" });
    }
  });
  for (const { category, pattern, place, excerpt } of matcher.findPatterns(passages)) {
    const rule = pattern.name || `/${pattern.regex}/`;
    add(category, { kind: "pattern", rule, place, points: pointsAt(place), note: excerpt });
  }
  for (const [rule, place] of matcher.fenceTags.size ? fenceTagsOf(conversation) : []) {
    for (const category of matcher.fenceTags.get(rule) ?? []) {
      add(category, { kind: "code block", rule, place, points: POINTS.fence, note: "" });
    }
  }
  for (const [category, group] of Map.groupBy(unsure, (hit) => hit.category)) {
    const sure = signals.get(category)?.find(({ points }) => points > 0)?.rule;
    for (const weak of group) {
      if (weak.list !== "weak_keywords") continue;
      const support = sure ?? group.find((other) => supports(other, weak))?.keyword;
      const [points, note] = support ? [pointsAt(weak.place), `supported by "${support}"`] : [0, UNSUPPORTED];
      add(category, { kind: "weak keyword", rule: weak.keyword, place: weak.place, points, note });
    }
  }
  return signals;
}
