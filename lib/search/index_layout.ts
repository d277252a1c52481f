// Constants that the index's readers share with its writer, the index kernel. Keep it valid AssemblyScript.
//
// A posting says that a term occurs in a chunk. It is one number; from the lowest bit up:
// 3 bits of roles, 8 of followers, 2 of frequency, and the chunk's number in its segment.
// The followers describe the words after the term. For a term that occurs once they are that word's 8-bit hash;
// otherwise each following word sets the one bit that the top 3 bits of its hash choose.
// A shard is a string of lines, `|term:postings`, sorted by term.

export const ROLE_BITS = 0b111;
/** The role of what a tool answered. Such text has chunks of its own, so postings need no bit for it. */
export const TOOL = 8;
export const FOLLOWER_SHIFT = 3;
export const FOLLOWER_BITS = 0xff << FOLLOWER_SHIFT;
/** A follower's hash is the top 8 bits of this times its first four bytes. */
export const FOLLOWER_FACTOR = 0x2c1b3c6d;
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
