import { GAP, LETTER, UNSPACED } from "./character_classes.ts";

export { GAP, LETTER, UNSPACED };

const UNSPACED_SCRIPT =
  /[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}\p{sc=Tibetan}]/u;
const classes = new Uint8Array(0x10000);

function classify(code: number): number {
  if (code >= 0xd800 && code <= 0xdfff) return UNSPACED;

  const char = String.fromCharCode(code);
  // The pattern for all scripts takes milliseconds to compile.
  if (code < 0x80) return /[a-z\d]/i.test(char) ? LETTER : GAP;
  if (!/[\p{L}\p{N}\p{M}]/u.test(char)) return GAP;
  return code > 0xe00 && UNSPACED_SCRIPT.test(char) ? UNSPACED : LETTER;
}

/** The class of the character at a position; beyond either end of the text it is a gap. */
export function classAt(text: string, at: number): number {
  if (at < 0 || at >= text.length) return GAP;
  const code = text.charCodeAt(at);
  return classes[code] || (classes[code] = classify(code));
}

/** Calls `visit` for each run of letters and each unspaced character. */
export function eachWord(text: string, visit: (start: number, end: number, kind: number) => void): void {
  for (let at = 0; at < text.length;) {
    const start = at;
    const kind = classAt(text, at++);
    if (kind === GAP) continue;

    if (kind === LETTER) {
      while (classAt(text, at) === LETTER) at++;
    } else if (text.codePointAt(start)! > 0xffff) at++;
    visit(start, at, kind);
  }
}

/** Folded text to look for: literal pieces with a gap between each two. */
export interface Phrase {
  pieces: string[];
  /** Whether the last word may go on. */
  prefix: boolean;
}

/** Where `phrase` ends if it starts at `start` of the folded text, without splitting a word; else -1. */
export function phraseEnd(text: string, start: number, phrase: Phrase): number {
  if (classAt(text, start) === LETTER && classAt(text, start - 1) === LETTER) return -1;

  let at = start;
  for (let index = 0; index < phrase.pieces.length; index++) {
    const piece = phrase.pieces[index]!;
    if (index > 0) {
      if (classAt(text, at++) !== GAP) return -1;
      while (at < text.length && classAt(text, at) === GAP && !text.startsWith(piece, at)) at++;
    }
    if (!text.startsWith(piece, at)) return -1;
    at += piece.length;
  }

  const splitsWord = classAt(text, at - 1) === LETTER && classAt(text, at) === LETTER;
  return splitsWord && !phrase.prefix ? -1 : at;
}
