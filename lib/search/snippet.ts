import { fold, type Span, unfoldSpans } from "../text/fold.ts";
import { oneLine } from "../text/strings.ts";
import { classAt, LETTER, type Phrase } from "../text/words.ts";
import { phraseSpans } from "./highlight.ts";
import { type Passage, TITLE } from "./index_files.ts";
import { findPhrase } from "./phrase.ts";

/** The words around a hit. */
export interface Snippet {
  /** The id of the element that holds it on its page; empty for the top of the page. */
  anchor: string;
  /** What it is part of, such as "You", "Thinking" or a file's name. */
  where: string;
  /** Plain text on one line. */
  snippet: string;
  /** The hits in `snippet`. */
  marks: Span[];
}

type Weighted = { phrase: Phrase; rarity: number };

const BEFORE = 70;
const AFTER = 170;
const LONGEST_HIT = 1000;
const HITS_WEIGHED = 40;

/** The hit with the most of the query in the text that would be shown around it. */
function bestHit(text: string, wanted: Weighted[]): { score: number; span: Span } {
  const folded = fold(text);
  const hits = wanted.map(({ phrase }) => findPhrase(folded, phrase, HITS_WEIGHED));
  let best = { score: 0, span: [0, 0] as Span };
  for (const span of hits.flat().sort((a, b) => a[0] - b[0])) {
    let score = 0;
    wanted.forEach(({ phrase, rarity }, at) => {
      const near = hits[at]!.filter(([start]) => start >= span[0] && start < span[0] + AFTER - 30);
      const whole = near.some(([, end]) => folded.endsWith(phrase.pieces.at(-1)!, end));
      score += rarity * (whole ? 4 : near.length ? 2 : hits[at]!.length ? 1 : 0);
    });
    if (score > best.score) best = { score, span };
  }
  return best;
}

/** Moves a cut by `step` until it splits no word and no character, but not far. */
function tidyCut(text: string, at: number, step: number): number {
  for (
    let tries = 0;
    tries < 20 && classAt(text, at - 1) === LETTER && classAt(text, at) === LETTER;
    tries++
  ) {
    at += step;
  }
  return /[\udc00-\udfff]/.test(text.charAt(at)) ? at + step : at;
}

const MARKDOWN = /^[ \t]*(?:#{1,6} |```\S*|>|[-*] |[-|: ]{3,}$)|\*\*|`/gm;

function excerpt(text: string, [start, end]: Span, phrases: Phrase[]): Pick<Snippet, "snippet" | "marks"> {
  const lead = text.slice(Math.max(0, start - BEFORE), start);
  const sentence = [...lead.matchAll(/[.!?]\s+|[。\n]/g)].findLast(({ index }) => index < lead.length - 15);
  const from = sentence
    ? start - lead.length + sentence.index + sentence[0].length
    : Math.min(start, tidyCut(text, start - lead.length, 1));
  const to = Math.max(Math.min(end, start + LONGEST_HIT), tidyCut(text, from + BEFORE + AFTER, -1));
  const shown = (body: string): Pick<Snippet, "snippet" | "marks"> => {
    const snippet = (from > 0 && !sentence ? "…" : "") + oneLine(body) + (to < text.length ? "…" : "");
    return { snippet, marks: phraseSpans(snippet, phrases) };
  };
  const raw = shown(text.slice(from, to));
  const clean = shown(text.slice(from, to).replace(MARKDOWN, ""));
  return clean.marks.length < raw.marks.length ? raw : clean;
}

/** The best snippet among the passages. When only the title holds a hit, it is how the item opens. */
export function snippetOf(passages: Passage[], wanted: Weighted[]): Snippet {
  let best: { passage: Passage; score: number; span: Span } | undefined;
  const perfect = wanted.reduce((sum, { rarity }) => sum + 4 * rarity, 0);
  for (const passage of passages) {
    const [role, anchor, label, text] = passage;
    if (role === TITLE) continue;
    const hit = bestHit(text, wanted);
    // Of equal hits, one in what was said is worth more than one in a summary, thought, call or file.
    const score = hit.score * (anchor && (label === "You" || label === "Claude") ? 1.1 : 1);
    if (!best || score > best.score) best = { passage, score, span: hit.span };
    if (score > perfect * 1.05 || !perfect) break;
  }
  if (!best) return { anchor: "", where: "", snippet: "", marks: [] };
  const [, anchor, where, text] = best.passage;
  const span = unfoldSpans(text, [best.span])[0]!;
  return {
    anchor: best.score ? anchor : "",
    where,
    ...excerpt(text, span, wanted.map(({ phrase }) => phrase)),
  };
}
