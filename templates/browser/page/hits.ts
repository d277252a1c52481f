import type { Span } from "../../../lib/text/fold.ts";
import { hitSpans } from "../../../lib/search/highlight.ts";
import { all, make } from "./dom.ts";
import { linkedElement, scrollToElement, unfold } from "./reveal.ts";

const MOST_MARKS = 2000;
const NOT_CONTENT = ".message > header, .facts, .links, .outline, .neighbours, .save, button, svg, math";
const LINE_STARTS = "p, li, td, th, br, pre, div, summary, small, ins, del, h1, h2, h3, h4, h5, h6";

/** A text node and where it starts in the joined text. */
type Placed = [node: Text, start: number];

/** An element's text as it reads, so that a phrase is found across bold and coloured words. */
function joinedText(root: Element): { text: string; nodes: Placed[] } {
  const walker = document.createTreeWalker(
    root,
    NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_TEXT,
    (node) =>
      node instanceof Element && node.matches(NOT_CONTENT)
        ? NodeFilter.FILTER_REJECT
        : NodeFilter.FILTER_ACCEPT,
  );
  const nodes: Placed[] = [];
  let text = "";
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    const before = node.previousSibling;
    if ([node, before].some((near) => near instanceof Element && near.matches(LINE_STARTS))) text += "\n";
    if (!(node instanceof Text)) continue;
    nodes.push([node, text.length]);
    text += node.data;
  }
  return { text, nodes };
}

function markSpans(nodes: Placed[], spans: Span[]): HTMLElement[] {
  const marks: HTMLElement[] = [];
  let next = 0;
  for (let [node, start] of nodes) {
    for (let span = spans[next]; span && span[0] < start + node.length; span = spans[++next]) {
      const [from, to] = [Math.max(span[0], start), Math.min(span[1], start + node.length)];
      if (from >= to) continue;
      const hit = node.splitText(from - start);
      [node, start] = [hit.splitText(to - from), to];
      const mark = make("mark", {});
      hit.replaceWith(mark);
      mark.append(hit);
      marks.push(mark);
      if (to < span[1]) break;
    }
  }
  return marks;
}

function markHits(root: Element, query: string, most: number): HTMLElement[] {
  const { text, nodes } = joinedText(root);
  return markSpans(nodes, hitSpans(text, query).slice(0, most));
}

/** Colouring replaces a block's nodes, and its marks with them. */
function markAgainOnceColoured(code: Element, query: string): void {
  new MutationObserver((_, observer) => {
    observer.disconnect();
    markHits(code, query, MOST_MARKS);
  }).observe(code, { childList: true });
}

/** Marks the words of the search that led here, and brings those of the linked message into view. */
export function showHits(): void {
  const query = new URLSearchParams(location.search).get("q");
  if (!query) return;
  const linked = linkedElement();
  const parts = all(".title, .message, .chapter");
  const own = parts.find((part) => part.contains(linked)) ?? parts[0]!;
  const marks = markHits(own, query, MOST_MARKS);
  let room = MOST_MARKS - marks.length;
  for (const part of parts) if (part !== own && room > 0) room -= markHits(part, query, room).length;
  for (const code of all("[data-highlight]:has(mark)")) markAgainOnceColoured(code, query);
  const inside = marks.filter((mark) => linked?.contains(mark));
  const wanted = inside.length ? inside : marks;
  wanted.forEach(unfold);
  if (wanted[0]) scrollToElement(wanted[0], "center");
}
