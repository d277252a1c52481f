// The numbers that the index's readers share with its writer, the index kernel. It is AssemblyScript too.
//
// A posting says that a term occurs in a chunk. It is one number; from the lowest bit up:
// 3 bits of roles, 8 of followers, 2 of frequency, and the chunk's number in its segment.
// A shard is a string of lines, `|term:postings`, sorted by term.

export const ROLE_BITS = 0b111;
export const FREQUENCY_SHIFT = 11;
export const FREQUENCY_BITS = 0b11 << FREQUENCY_SHIFT;
export const CHUNK_SHIFT = 13;
export const DETAIL_BITS = (1 << CHUNK_SHIFT) - 1;

/** Longer words are cut to this length, and told apart in the text. */
export const TERM_LENGTH = 32;
/** Ends a term that stands for every term that begins with it. */
export const ANY_ENDING = " ";

/** The printable characters that neither JSON nor a line gives a meaning to. Two hold a posting's details. */
export const DIGITS =
  " !#$%&'()*+,-./0123456789;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnopqrstuvwxyz{}~";
export const BASE = 91;
/** In the distance from the previous chunk, a digit from here on says that another follows. */
export const MORE = 64;
