import { type Evidence, WHOLE_WORD } from "./evidence.ts";
import type { Listed } from "./index_reader.ts";

/** A phrase that results must hold, and how much it tells: the rarer, the more. */
export interface Wanted extends Evidence {
  rarity: number;
}

export function withRarity(evidence: Evidence): Wanted {
  const { body } = evidence;
  let reach = 0;
  for (let chunk = 0; chunk < body.length; chunk++) if (body[chunk]) reach++;
  return { ...evidence, rarity: Math.log(1.1 + body.length / (reach + 1)) };
}

export function mayHold({ body }: Evidence, { first, end }: Listed): boolean {
  for (let chunk = first; chunk < end; chunk++) if (body[chunk]) return true;
  return false;
}

/** How well one chunk answers the query. Holding every phrase counts for most. */
export function chunkScore(wanted: Wanted[], chunk: number): number {
  let score = 0;
  let held = 0;
  for (let at = 0; at < wanted.length; at++) {
    const weight = wanted[at]!.body[chunk]!;
    score += wanted[at]!.rarity * Math.sqrt(weight);
    if (weight) held++;
  }
  return score * held;
}

/** Above any score that text alone can give. */
const TITLE_STEP = 2 ** 26;

/** A whole number below 2 ** 29. */
function itemScore(wanted: Wanted[], { first, end }: Listed): number {
  let best = 0;
  let sum = 0;
  for (let chunk = first; chunk < end; chunk++) {
    const score = chunkScore(wanted, chunk);
    if (score > best) best = score;
    sum += score;
  }
  let inTitle = WHOLE_WORD;
  let titleScore = 0;
  for (let at = 0; at < wanted.length; at++) {
    const weight = wanted[at]!.title[first]!;
    if (weight < inTitle) inTitle = weight;
    titleScore += wanted[at]!.rarity * weight;
  }
  // The mean lets a chat that is about the words beat a long one that mentions them.
  const score = titleScore * wanted.length + best + sum / (end - first) / 2;
  return inTitle * TITLE_STEP + Math.min(Math.round(score * 1000), TITLE_STEP - 1);
}

const PLACES = 2 ** 24;

/** Titles that hold every phrase first, then by score. Of equals, the later item comes first. */
export function bestFirst(items: Listed[], wanted: Wanted[]): Listed[] {
  // With score and place in one number, the sort needs no comparison function and is far quicker.
  const keys = new Float64Array(items.length);
  for (let at = 0; at < items.length; at++) keys[at] = itemScore(wanted, items[at]!) * PLACES + at;
  keys.sort().reverse();
  return items.map((_, at) => items[keys[at]! - Math.floor(keys[at]! / PLACES) * PLACES]!);
}
