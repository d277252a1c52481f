import { fold, type Span } from "../text/fold.ts";
import { classAt, eachWord, LETTER, type Phrase, phraseEnd } from "../text/words.ts";

/**
 * What to look for when `typed` is searched; undefined when it holds no word. Punctuation only parts
 * words, except where it belongs to a name: `snake_case`, `main.go`, `.env`, `__init__`, `C++`, `C#`.
 */
export function phraseOf(typed: string, prefix: boolean): Phrase | undefined {
  const text = fold(typed);
  const pieces: string[] = [];
  let piece = "";
  let last = 0;
  const ending = (gap: string): string => classAt(text, last - 1) === LETTER ? signAt(gap, 0) : "";
  eachWord(text, (start, end) => {
    const gap = text.slice(last, start);
    if (!piece) piece = /^(\.|_+)$/.test(gap) ? gap : "";
    else if (/^(\.|_*)$/.test(gap) || gap === ending(gap)) piece += gap;
    else {
      pieces.push(piece + ending(gap));
      piece = "";
    }
    piece += text.slice(start, last = end);
  });
  if (!piece) return undefined;
  const rest = text.slice(last);
  return { pieces: [...pieces, piece + (/^_+$/.test(rest) ? rest : ending(rest))], prefix };
}

/** The `++` or `#` at a position, which makes another word of the one before it. */
export function signAt(text: string, at: number): string {
  return text[at] === "#" ? "#" : text.startsWith("++", at) ? "++" : "";
}

/** Where a phrase occurs in folded text, at most `limit` times. A prefix takes in the rest of its word. */
export function findPhrase(text: string, phrase: Phrase, limit = Infinity): Span[] {
  const spans: Span[] = [];
  const first = phrase.pieces[0]!;
  for (let at = text.indexOf(first); at >= 0 && spans.length < limit; at = text.indexOf(first, at + 1)) {
    let end = phraseEnd(text, at, phrase);
    if (end < 0) continue;
    while (classAt(text, end - 1) === LETTER && classAt(text, end) === LETTER) end++;
    spans.push([at, end]);
  }
  return spans;
}
