import type { Span } from "../../../lib/text/fold.ts";
import { KIND_NAMES } from "../../../lib/model/item.ts";
import type { SearchRow } from "../../../lib/search/engine.ts";
import { hitSpans } from "../../../lib/search/highlight.ts";
import { LABELS } from "../../../lib/search/index_files.ts";
import { make } from "../page/dom.ts";
import { hueOf } from "./facets.ts";

function marked(text: string, spans: Span[]): (Node | string)[] {
  const pieces = spans.flatMap(([start, end], at) => [
    text.slice(spans[at - 1]?.[1] ?? 0, start),
    make("mark", {}, text.slice(start, end)),
  ]);
  return [...pieces, text.slice(spans.at(-1)?.[1] ?? 0)];
}

/** The address of a result's hit, with what its page needs to mark the words. */
function hitUrl({ path, anchor, forms }: SearchRow, query: string): string {
  const encoded = (text: string): string => encodeURIComponent(text.toWellFormed());
  const search = `?q=${encoded(query)}${forms ? `&forms=${encoded(forms.join(" "))}` : ""}`;
  return path.split("/").map(encoded).join("/") + search + (anchor && `#${encoded(anchor)}`);
}

function missingWords(terms: string[]): HTMLElement {
  const struck = terms.flatMap((term) => [" ", make("s", { dir: "auto" }, term)]);
  return make("span", { className: "missing" }, "Missing:", ...struck);
}

/** One result, linked to its hit. */
export function resultCard(row: SearchRow, query: string): HTMLElement {
  // The archive's own labels are translated, and the names of files are not.
  const isLabel = !row.named && Object.values(LABELS).includes(row.where);
  const facts = [
    row.missing && missingWords(row.missing),
    row.date && make("span", {}, row.date),
    row.kind !== "chat" && make("span", {}, KIND_NAMES[row.kind]),
    ...row.categories.map((name) => make("span", { className: `topic ${hueOf(name)}` }, name)),
    row.where && make("bdi", { className: isLabel ? "where label" : "where" }, row.where),
  ].filter((fact) => fact instanceof Node);

  const title = marked(row.title, hitSpans(row.title, query, row.forms));
  return make(
    "li",
    {},
    make("a", { href: hitUrl(row, query), dir: "auto" }, ...title),
    make("p", { dir: "auto" }, ...marked(row.snippet, row.marks)),
    make("small", {}, ...facts),
  );
}
