import { plainText, type TokenOf } from "./tree.ts";

const LONGEST_WORD = 24;
const LONGEST_CELL = 90;
const PADDING = 3;

/** The part of a page's width that each column of a table gets: room for its longest word, and more for more text. */
export function columnShares({ align, rows }: TokenOf<"table">): number[] {
  const weights = align.map((_, column) => {
    let [word, cell] = [1, 1];
    for (const row of rows) {
      const text = plainText(row[column] ?? []);
      cell = Math.max(cell, text.length);
      for (const each of text.split(" ")) word = Math.max(word, each.length);
    }
    return PADDING + Math.min(word, LONGEST_WORD) + Math.min(cell - word, LONGEST_CELL) / 4;
  });

  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return weights.map((weight) => weight / total);
}
