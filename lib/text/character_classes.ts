// The index kernel reads this file too, so it must stay valid AssemblyScript.

/** Space, punctuation: whatever parts words. */
export const GAP = 1;
/** A letter, digit or mark of a script that puts spaces between words. */
export const LETTER = 2;
/** A character that is a word by itself: Chinese, Japanese, Thai and the like, and emoji. */
export const UNSPACED = 3;
