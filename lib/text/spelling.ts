import { distance } from "fastest-levenshtein/esm/mod.js";

/** The candidate that `word` is most likely a slip for. Of equally near ones, the first wins. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const sortedLetters = (text: string): string => [...text].sort().join("");
  const letters = sortedLetters(word);
  let best: string | undefined;
  let bestDistance = word.length <= 5 ? 2 : word.length <= 10 ? 3 : 4;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) >= bestDistance) continue;
    let edits = distance(word, candidate.toLowerCase());
    // Two swapped letters are one slip of the fingers.
    if (edits === 2 && sortedLetters(candidate) === letters) edits = 1;
    if (edits < bestDistance) [best, bestDistance] = [candidate, edits];
  }
  return best;
}

/** A sentence to append to an error, or nothing when no candidate is near. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const guess = nearest(word.toLowerCase(), candidates);
  return guess === undefined ? "" : ` Did you mean "${guess}"?`;
}
