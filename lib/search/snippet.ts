import { fold, type Span, unfoldSpans } from "../text/fold.ts";
import { oneLine } from "../text/strings.ts";
import { classAt, LETTER } from "../text/words.ts";
import { phraseSpans } from "./highlight.ts";
import { isSaid, type Passage, TITLE } from "./index_files.ts";
import { EXACT, findPhrase, matchOf, PREFIX, RELATED, type SearchPhrase } from "./phrase.ts";

/** The words around a hit. */
export interface Snippet {
  /** The id of the element that holds it on its page; empty for the top of the page. */
  anchor: string;
  /** What it is part of, such as "You", "Thinking" or a file's name. */
  where: string;
  /** Set when the text begins with `where`, which is then a name even if it reads like one of `LABELS`. */
  named?: true;
  /** Plain text on one line. */
  snippet: string;
  /** The hits in `snippet`. */
  marks: Span[];
}

/** A phrase, and how much a hit of it counts. */
export interface Weighted {
  phrase: SearchPhrase;
  rarity: number;
}

/** A place in a text, and how much of the query is there. */
export interface Hit {
  score: number;
  /** A span of the folded text. */
  span: Span;
}

const BEFORE = 70;
const AFTER = 170;
/** Hits that start this close after the first one show in its snippet. */
const NEAR = AFTER - 30;
const LONGEST_HIT = 1000;
const HITS_WEIGHED = 200;

/** What a phrase counts when it is near a hit, and when it is only elsewhere in the text. */
const NEAR_WEIGHTS: Record<number, number> = { [PREFIX]: 2, [RELATED]: 3.5, [EXACT]: 4 };
const ELSEWHERE_WEIGHT = 1;
/** Of equal hits, one in what was said is worth more than one in a summary, thought, call or file. */
const SAID_FACTOR = 1.1;

/** The hit with the most of the query in the text that would be shown around it. */
export function bestHit(text: string, wanted: Weighted[]): Hit {
  const folded = fold(text);
  const hits = wanted.flatMap(({ phrase }, term) =>
    findPhrase(folded, phrase, HITS_WEIGHED)
      .map((span) => ({ term, span, weight: NEAR_WEIGHTS[matchOf(folded.slice(...span), phrase)]! }))
  ).sort((a, b) => a.span[0] - b.span[0]);
  const elsewhere = wanted.map((_, at) => hits.some(({ term }) => term === at) ? ELSEWHERE_WEIGHT : 0);

  let best: Hit = { score: 0, span: [0, 0] };
  hits.forEach(({ span }, first) => {
    const weights: number[] = [...elsewhere];
    for (let at = first; at < hits.length && hits[at]!.span[0] < span[0] + NEAR; at++) {
      const { term, weight } = hits[at]!;
      weights[term] = Math.max(weights[term]!, weight);
    }

    const score = weights.reduce((sum, weight, term) => sum + weight * wanted[term]!.rarity, 0);
    if (score > best.score) best = { score, span };
  });
  return best;
}

/** Moves a cut by `step` until it splits no word and no character, but not far. */
function tidyCut(text: string, at: number, step: number): number {
  const splitsWord = (): boolean => classAt(text, at - 1) === LETTER && classAt(text, at) === LETTER;
  for (let tries = 0; tries < 20 && splitsWord(); tries++) at += step;
  return /[\udc00-\udfff]/.test(text.charAt(at)) ? at + step : at;
}

const MARKDOWN = /^[ \t]*(?:#{1,6} |```\S*|>|[-*] |[-|: ]{3,}$)|\*\*|`/gm;

function excerpt(
  text: string,
  [start, end]: Span,
  phrases: SearchPhrase[],
): Pick<Snippet, "snippet" | "marks"> {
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

  // Markdown's marks are dropped, unless that loses a hit.
  const raw = shown(text.slice(from, to));
  const clean = shown(text.slice(from, to).replace(MARKDOWN, ""));
  return clean.marks.length < raw.marks.length ? raw : clean;
}

/** The best snippet among the passages. When only the title holds a hit, it is how the item opens. */
export function snippetOf(passages: Passage[], wanted: Weighted[]): Snippet {
  const perfect = wanted.reduce((sum, { rarity }) => sum + NEAR_WEIGHTS[EXACT]! * rarity, 0) * SAID_FACTOR;
  let best: Hit & { passage: Passage } | undefined;
  for (const passage of passages) {
    const [role, , , text] = passage;
    if (role === TITLE) continue;

    const hit = bestHit(text, wanted);
    const score = hit.score * (isSaid(passage) ? SAID_FACTOR : 1);
    if (!best || score > best.score) best = { passage, score, span: hit.span };
    if (score >= perfect) break;
  }
  if (!best) return { anchor: "", where: "", snippet: "", marks: [] };

  const [, anchor, where, text] = best.passage;
  const span = unfoldSpans(text, [best.span])[0]!;
  const phrases = wanted.map(({ phrase }) => phrase);
  const named = text === where || text.startsWith(`${where}\n`);
  return { anchor: best.score ? anchor : "", where, ...named && { named }, ...excerpt(text, span, phrases) };
}
