// Lets the text kernel render a reply that has citations, several times faster than marked does. A placeholder
// goes into the text at each citation, but only where it cannot change how the Markdown is read.
import { Html } from "../../markup/html.ts";
import { numberSources } from "../../model/citations.ts";
import type { Citation } from "../../model/types.ts";
import { fromBytes } from "../../text/strings.ts";
import { citationHtml } from "./citations.ts";
import { type KernelRendering, renderWithKernel } from "./kernel_rendering.ts";

/** A private-use character, which Markdown takes for a letter. */
const PLACEHOLDER = "\ue000";
const IN_CODE = /<code>[^<\ue000]*\ue000/;

const WORD_CHARACTER = /[\w\u00c0-\u07ff]/;
/** What may stand before a placeholder, and the rest of the word after it. */
const BEFORE = /[a-z\d\u00c0-\u024f.,!?)%"”’]/i;
const AFTER = /\*{0,2}[.,:!?)]{0,3}\*{0,2}(?:[ \n]|$)/y;
/** A line with a letter is no rule, list marker or row of a table's dashes. */
const LETTER_ON_LINE = /(?<=\p{L}[^\p{L}\n]{0,40})/uy;

function matchesAt(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}

/** Where the mark of a span that ends at `end` goes: after its last word. -1 if that is no safe place. */
function placeFor(text: string, end: number): number {
  let at = end;
  while (at > 0 && " \n*".includes(text[at - 1]!)) at--;
  while (WORD_CHARACTER.test(text[at - 1] ?? "") && WORD_CHARACTER.test(text[at] ?? "")) at++;

  const isSafe = BEFORE.test(text[at - 1] ?? "") && matchesAt(AFTER, text, at) &&
    matchesAt(LETTER_ON_LINE, text, at);
  // After punctuation, stars close emphasis only before a space; after a letter they always do.
  return isSafe &&
      !(text[at] === "*" && !WORD_CHARACTER.test(text[at - 1]!) && !matchesAt(/\*+(?:\s|$)/y, text, at))
    ? at
    : -1;
}

/** The HTML of the marks at each place, in order. Undefined if any has no safe place. */
function marksByPlace(text: string, citations: Citation[]): Map<number, Set<string>> | undefined {
  const sources = numberSources(citations);
  const htmlOf = new Map(
    sources.map((source, at) => [source.url || source.title, citationHtml(at + 1, source)]),
  );

  const marks = new Map<number, Set<string>>();
  for (const { end, url, title } of citations.toSorted((a, b) => a.end - b.end)) {
    const at = placeFor(text, end);
    if (at < 0) return;
    marks.set(at, (marks.get(at) ?? new Set()).add(htmlOf.get(url || title)!));
  }
  return marks;
}

/** Whether each placeholder came out in ordinary text, and none in code or in a span left for marked. */
function landedInText({ bytes, deferred }: KernelRendering, text: string): boolean {
  if (deferred.some(([, start, end]) => fromBytes(bytes.subarray(start, end)).includes(PLACEHOLDER))) {
    return false;
  }
  return !text.includes("`") || !IN_CODE.test(fromBytes(bytes));
}

/** A cited reply as the kernel renders it, and a function that puts the marks into the finished HTML. */
export function renderCitedWithKernel(
  text: string,
  citations: Citation[],
): { rendering: KernelRendering; withMarks(html: Html): Html } | undefined {
  // A character reference could spell the placeholder too.
  const marks = text.includes(PLACEHOLDER) || text.includes("&#") ? undefined : marksByPlace(text, citations);
  if (!marks) return;

  const places = [0, ...marks.keys()];
  const rendering = renderWithKernel(
    places.map((from, at) => text.slice(from, places[at + 1])).join(PLACEHOLDER),
  );
  if (!rendering || !landedInText(rendering, text)) return;

  const withMarks = (html: Html): Html => {
    const pending = [...marks.values()].reverse();
    return new Html(html.source.replaceAll(PLACEHOLDER, () => [...pending.pop()!].join("")));
  };
  return { rendering, withMarks };
}
