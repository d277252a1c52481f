// What kernels/text leaves in a draft for JavaScript to render. It reads this file too.

/** Inline Markdown. */
export const INLINE = 0;
/** The same in a table's cell. */
export const CELL = 1;
/** A fence's info string, a line end, and its code. */
export const FENCE = 2;
