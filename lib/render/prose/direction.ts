import { withoutFences } from "../../text/fences.ts";

// Hebrew to Arabic as one range, which is much quicker to scan for than several.
const RIGHT_TO_LEFT = /[\u0590-\u08ff]/;

export function hasRightToLeft(text: string): boolean {
  return RIGHT_TO_LEFT.test(text);
}

/** The direction of most words. `dir="auto"` goes by the first, which is often a Latin name. */
export function directionOf(markdown: string): "rtl" | "ltr" {
  const words = withoutFences(markdown).replace(/`[^`]*`|https?:\S+/g, "").match(/[\p{L}\p{M}]+/gu) ?? [];
  const rightToLeft = words.filter(hasRightToLeft).length;
  // Latin terms in a right-to-left sentence are far more common than the reverse.
  return rightToLeft * (hasRightToLeft(words[0] ?? "") ? 4 : 2) >= Math.max(words.length, 1) ? "rtl" : "ltr";
}
