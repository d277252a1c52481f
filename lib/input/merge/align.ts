/** An element of the newer list, its counterpart in the older, or both. */
export interface Pair<T> {
  newer?: T;
  older?: T;
}

/** Past this many comparisons, two lists are paired by position. */
const MOST_COMPARISONS = 1_000_000;

/**
 * Pairs the elements of two lists, keeping the order of both, so that their summed likeness is greatest.
 * A likeness of 0 forbids a pair.
 */
export function align<T>(newer: T[], older: T[], likeness: (newer: T, older: T) => number): Pair<T>[] {
  if (newer.length * older.length > MOST_COMPARISONS) {
    return Array.from({ length: Math.max(newer.length, older.length) }, (_, at) => ({
      newer: newer[at],
      older: older[at],
    }));
  }

  // best[n][o] is the greatest sum for what follows the first n newer and o older elements.
  const best = Array.from({ length: newer.length + 1 }, () => new Uint32Array(older.length + 1));
  const paired = best.map(() => new Uint8Array(older.length));
  for (let n = newer.length - 1; n >= 0; n--) {
    for (let o = older.length - 1; o >= 0; o--) {
      const alike = likeness(newer[n]!, older[o]!);
      const together = alike && alike + best[n + 1]![o + 1]!;
      best[n]![o] = Math.max(together, best[n + 1]![o]!, best[n]![o + 1]!);
      paired[n]![o] = Number(together > 0 && together === best[n]![o]);
    }
  }

  const pairs: Pair<T>[] = [];
  for (let n = 0, o = 0; n < newer.length || o < older.length;) {
    if (paired[n]![o]) pairs.push({ newer: newer[n++], older: older[o++] });
    else if (o < older.length && best[n]![o] === best[n]![o + 1]) pairs.push({ older: older[o++] });
    else pairs.push({ newer: newer[n++] });
  }
  return pairs;
}
