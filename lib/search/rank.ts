import { type Evidence, WHOLE_WORD } from "./evidence.ts";
import type { Listed } from "./index_reader.ts";

/** A phrase that results must hold, and how much it tells: the rarer, the more. */
export interface Wanted extends Evidence {
  rarity: number;
}

export function withRarity(evidence: Evidence): Wanted {
  let reach = 0;
  for (const weight of evidence.body) if (weight) reach++;
  return { ...evidence, rarity: Math.log(1.1 + evidence.body.length / (reach + 1)) };
}

export function mayHold({ body }: Evidence, { first, end }: Listed): boolean {
  for (let chunk = first; chunk < end; chunk++) if (body[chunk]) return true;
  return false;
}

/** How well one chunk answers the query. Holding every phrase counts for most. */
export function chunkScore(wanted: Wanted[], chunk: number): number {
  let score = 0;
  let held = 0;
  for (const { body, rarity } of wanted) {
    score += rarity * Math.sqrt(body[chunk]!);
    if (body[chunk]) held++;
  }
  return score * held;
}

/** Above any score that text alone can give. */
const TITLE_STEP = 1e9;

function itemScore(wanted: Wanted[], { first, end }: Listed): number {
  let best = 0;
  let sum = 0;
  for (let chunk = first; chunk < end; chunk++) {
    const score = chunkScore(wanted, chunk);
    best = Math.max(best, score);
    sum += score;
  }
  let inTitle = WHOLE_WORD;
  let titleScore = 0;
  for (const { title, rarity } of wanted) {
    inTitle = Math.min(inTitle, title[first]!);
    titleScore += rarity * title[first]!;
  }
  // The mean lets a chat that is about the words beat a long one that mentions them.
  return inTitle * TITLE_STEP + titleScore * wanted.length + best + sum / (end - first) / 2;
}

/** Titles that hold every phrase first, then by score. Equals keep their order. */
export function bestFirst(items: Listed[], wanted: Wanted[]): Listed[] {
  return items.map((item) => ({ item, score: itemScore(wanted, item) }))
    .sort((a, b) => b.score - a.score).map(({ item }) => item);
}
