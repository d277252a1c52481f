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

export const POINTS = { title: 3, fence: 2, text: 1, guess: 1 } as const;

export const TITLE = "title";

/** The note of a weak keyword that stands alone. */
export const UNSUPPORTED = "nothing supports it";

export function pointsAt(place: string): number {
  return place === TITLE ? POINTS.title : POINTS.text;
}
