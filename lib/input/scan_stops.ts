// Why a scan stopped. kernels/scan.entry.ts reads this file too.

/** The value goes on past the bytes so far. */
export const MORE = 0;
export const END = 1;
/** A top-level key has an array for its value. Reported only when asked for. */
export const LIST = 2;
export const DAMAGED = 3;
export const DEEP = 4;

/** What a scan remembers, besides one byte for each level of nesting. */
export const STATE_BYTES = 5;
