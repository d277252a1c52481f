import type { Sample } from "./samples.ts";
import { countTerms, largestFirst } from "./terms.ts";

const HEADING_WEIGHT = 2;
const MOST_SEEDS = 200;
const CENTRE_TERMS = 50;
const DAMPING = 0.7;
const ROUNDS = 8;
/** The cosine at which a chat belongs to a group, and at which two groups are one. */
const BELONGS = 0.12;
const MERGES = 0.2;

type Vector = Map<string, number>;

interface Point {
  sample: Sample;
  vector: Vector;
}

function normalized(entries: [string, number][]): Vector {
  const length = Math.hypot(...entries.map(([, weight]) => weight));
  return new Map(entries.map(([term, weight]) => [term, weight / length]));
}

function similarity(a: Vector, b: Vector): number {
  let sum = 0;
  for (const [term, weight] of a) sum += weight * (b.get(term) ?? 0);
  return sum;
}

/** Each chat's terms, weighted by their rarity. A term of one chat alone links it to no other. */
function pointsOf(samples: Sample[]): Point[] {
  const counts = countTerms(samples.map(({ all }) => all));
  return samples.map((sample) => {
    const weights = sample.all.filter((term) => counts.get(term)! > 1).map((term): [string, number] => [
      term,
      Math.log((samples.length + 1) / counts.get(term)!) *
      (sample.heading.includes(term) ? HEADING_WEIGHT : 1),
    ]);
    return { sample, vector: normalized(weights) };
  });
}

/** The terms that a group's chats share, damped so that its leading word does not drown the rest. */
function centreOf(group: Point[], fewestChats: number): Vector {
  const sums: Vector = new Map();
  for (const { vector } of group) {
    for (const [term, weight] of vector) sums.set(term, (sums.get(term) ?? 0) + weight);
  }
  const counts = countTerms(group.map(({ vector }) => vector.keys()));
  const shared = largestFirst([...sums].filter(([term]) => counts.get(term)! >= fewestChats));
  return normalized(shared.slice(0, CENTRE_TERMS).map(([term, sum]) => [term, sum ** DAMPING]));
}

/** A first group for each recurring word that some title has. */
function seeded(points: Point[]): Point[][] {
  const inTitles = countTerms(points.map(({ sample }) => sample.heading));
  const recurring = [...countTerms(points.map(({ sample }) => sample.all))]
    .filter(([term, count]) => count > 2 && inTitles.has(term))
    .map(([term, count]): [string, number] => [term, Math.sqrt(count) * inTitles.get(term)!]);
  return largestFirst(recurring).slice(0, MOST_SEEDS).map(([term]) =>
    points.filter(({ vector }) => vector.has(term))
  );
}

function regrouped(points: Point[], groups: Point[][]): Point[][] {
  const centres = groups.flatMap((group, index) =>
    [...centreOf(group, 2)].map(([term, weight]) => ({ term, weight, index }))
  );
  const byTerm = Map.groupBy(centres, ({ term }) => term);

  const next = groups.map((): Point[] => []);
  for (const point of points) {
    const scores = groups.map(() => 0);
    for (const [term, own] of point.vector) {
      for (const { weight, index } of byTerm.get(term) ?? []) scores[index]! += own * weight;
    }
    const best = Math.max(BELONGS, ...scores);
    next[scores.indexOf(best)]?.push(point);
  }
  return next;
}

function merged(groups: Point[][]): Point[][] {
  const kept: { profile: Vector; points: Point[] }[] = [];
  for (const points of groups.toSorted((a, b) => b.length - a.length)) {
    // Two halves of one topic share words that occur only once in each.
    const profile = centreOf(points, 1);
    const scores = kept.map((other) => similarity(profile, other.profile));
    const twin = kept[scores.indexOf(Math.max(MERGES, ...scores))];
    if (twin) twin.points = twin.points.concat(points);
    else kept.push({ profile, points });
  }
  return kept.map(({ points }) => points);
}

/** Groups chats that share rare words, by spherical k-means. Title words seed it, so it needs no randomness. */
export function cluster(samples: Sample[], smallest: number): Sample[][] {
  const points = pointsOf(samples);
  let groups = seeded(points);
  for (let round = 0; round < ROUNDS; round++) {
    groups = merged(regrouped(points, groups).filter((group) => group.length > 1));
  }
  return groups.filter((group) => group.length >= smallest).map((group) => group.map(({ sample }) => sample));
}
