import type { Span } from "../../../lib/text/fold.ts";
import { KIND_NAMES } from "../../../lib/model/item.ts";
import type { SearchRow } from "../../../lib/search/engine.ts";
import { hitSpans } from "../../../lib/search/highlight.ts";
import { make } from "../page/dom.ts";
import { hueOf } from "./facets.ts";

function marked(text: string, spans: Span[]): (Node | string)[] {
  const pieces = spans.flatMap(([start, end], at) => [
    text.slice(spans[at - 1]?.[1] ?? 0, start),
    make("mark", {}, text.slice(start, end)),
  ]);
  return [...pieces, text.slice(spans.at(-1)?.[1] ?? 0)];
}

/** One result, linked to its hit. */
export function resultCard(row: SearchRow, query: string): HTMLElement {
  const fragment = row.anchor && `#${encodeURIComponent(row.anchor.toWellFormed())}`;
  const href = `${row.path.split("/").map(encodeURIComponent).join("/")}?q=${
    encodeURIComponent(query.toWellFormed())
  }${fragment}`;
  const facts = [
    row.date && make("span", {}, row.date),
    row.kind !== "chat" && make("span", {}, KIND_NAMES[row.kind]),
    ...row.categories.map((name) => make("span", { className: `topic ${hueOf(name)}` }, name)),
    row.where && make("bdi", { className: "where" }, row.where),
  ].filter((fact) => fact instanceof Node);
  return make(
    "li",
    {},
    make("a", { href, dir: "auto" }, ...marked(row.title, hitSpans(row.title, query))),
    make("p", { dir: "auto" }, ...marked(row.snippet, row.marks)),
    make("small", {}, ...facts),
  );
}
