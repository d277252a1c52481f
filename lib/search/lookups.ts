// Chooses the terms by which to find a phrase. The kernel's tokenizer makes the same terms from a text.
import { classAt, LETTER, type Phrase, UNSPACED } from "../text/words.ts";
import { TERM_LENGTH } from "./index_layout.ts";
import { signAt } from "./phrase.ts";
import { followerHash } from "./postings.ts";

/** A term that a chunk must have if it holds a phrase. */
export interface Lookup {
  term: string;
  /** Whether any term that begins with it will do. */
  prefix: boolean;
  /** The hash of the word that must follow it. */
  follower?: number;
}

/** Of a long phrase, the longest few terms narrow the search enough. */
const MOST_LOOKUPS = 4;

/** Every term that a phrase implies. `compounds` says whether the index has terms such as `snake_case`. */
function termsOf(text: string, prefix: boolean, compounds: boolean): Lookup[] {
  const lookups: Lookup[] = [];
  const add = (start: number, end: number, prefix: boolean): Lookup => {
    lookups.push({ term: text.slice(start, end).slice(0, TERM_LENGTH), prefix });
    return lookups.at(-1)!;
  };

  let previous: { lookup: Lookup; start: number; end: number } | undefined;
  for (let at = 0; at < text.length;) {
    const start = at;
    const kind = classAt(text, at++);
    if (kind === UNSPACED) {
      if (classAt(text, at) === UNSPACED) add(start, at + 1, false);
      else if (classAt(text, start - 1) !== UNSPACED) add(start, at, true);
      previous = undefined;
    }
    if (kind !== LETTER) continue;

    while (classAt(text, at) === LETTER) at++;
    const open = prefix && at === text.length;
    if (previous) {
      previous.lookup.follower = followerHash(text.slice(start, at), open);
      if (compounds && /^[._]$/.test(text.slice(previous.end, start))) add(previous.start, at, open);
    }
    if (signAt(text, at)) add(start, at + signAt(text, at).length, false);
    previous = { lookup: add(start, at, open), start, end: at };
  }
  return lookups;
}

/** How to find a phrase in the index. Unless `settled`, each chunk found must still be read to be sure. */
export function lookupsOf(
  { pieces, prefix }: Phrase,
  compounds: boolean,
): { lookups: Lookup[]; settled: boolean } {
  const text = pieces.join(" ");
  const lookups = termsOf(text, prefix, compounds);
  const whole = text.length < TERM_LENGTH && lookups.find(({ term }) => term === text);
  if (whole) return { lookups: [whole], settled: true };

  const longest = lookups.sort((a, b) => b.term.length - a.term.length).slice(0, MOST_LOOKUPS);
  // A word that is part of a longer term, such as `snake` of `snake_case`, would tell nothing new.
  const parts = longest.flatMap(({ term }) => /[._#+]/.test(term) ? term.split(/[._#+]/) : []);
  return { lookups: longest.filter(({ term }) => !parts.includes(term)), settled: false };
}
