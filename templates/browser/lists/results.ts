import { counted, grouped } from "../../../lib/text/strings.ts";
import { type Order, type Search, startSearch } from "../../../lib/search/engine.ts";
import { type IndexReader, openIndex } from "../../../lib/search/index_reader.ts";
import { parseQuery, type Query } from "../../../lib/search/query.ts";
import { suggest } from "../../../lib/search/suggest.ts";
import { make } from "../page/dom.ts";
import { byId, say } from "./controls.ts";
import { inAnyCategory, showCounts } from "./facets.ts";
import { loadScript } from "./load_script.ts";
import { resultCard } from "./result_card.ts";

export const results: HTMLElement = byId("results");
export const more: HTMLElement = byId("more");

/** Results are added a screenful at a time, as each loads some text. */
const PAGE = 6;

/** The search whose results are listed. */
interface Listing {
  text: string;
  search: Search;
  /** How many candidates were opened, and how many of them were results. */
  opened: number;
  found: number;
  filling: boolean;
}

let opening: Promise<IndexReader> | undefined;
let listing: Listing | undefined;
/** Counts searches, so that one that was overtaken can tell. */
let turn = 0;

const nearEnd = new IntersectionObserver((entries) => entries.at(-1)!.isIntersecting && more.click(), {
  rootMargin: "600px",
});

function tally({ search: { candidates, settled }, opened, found }: Listing): string {
  if (settled) return counted(candidates.length, "result");
  return opened < candidates.length ? `At least ${counted(found, "result")}` : counted(found, "result");
}

/** Lists results until there are `count`, or no more. The old ones stay until there is one to show. */
async function fill(own: Listing, count: number): Promise<void> {
  const { candidates, open } = own.search;
  own.filling = true;
  do {
    const batch = candidates.slice(own.opened, own.opened + PAGE);
    const rows = (await Promise.all(batch.map(open))).filter((row) => row !== undefined);
    if (own !== listing) return;
    if (own.opened === 0) results.replaceChildren();
    results.append(...rows.map((row) => resultCard(row, own.text)));
    own.opened += batch.length;
    own.found += rows.length;
    if (own.opened % (10 * PAGE) === PAGE && own.found < count) {
      say(`Reading ${grouped(own.opened)} of ${counted(candidates.length, "likely chat")}…`);
    }
  } while (own.found < count && own.opened < candidates.length);
  own.filling = false;
  more.hidden = own.opened === candidates.length;
  // Observing anew tells whether the end of the list is still near.
  nearEnd.disconnect();
  nearEnd.observe(more);
  say(own.found ? tally(own) : "Nothing found.");
}

/** Loads the catalog once, or again after a failure. */
export function loadIndex(): Promise<IndexReader> {
  if (!opening) (opening = openIndex(loadScript)).catch(() => opening = undefined);
  return opening;
}

/** Stops the search that is under way. */
export function dropResults(): void {
  turn++;
  listing = undefined;
  more.hidden = true;
}

export async function showMore(): Promise<void> {
  const own = listing;
  if (!own || own.filling) return;
  await fill(own, own.found + PAGE);
}

/** Counts the results in each category, also in those that the query leaves out. */
async function countByCategory(index: IndexReader, query: Query, own: Listing): Promise<void> {
  const wider = inAnyCategory(query);
  const narrowed = wider.filters.length < query.filters.length;
  const { settled, candidates } = narrowed ? await startSearch(index, wider, "oldest") : own.search;
  if (own === listing) showCounts(settled ? candidates : "unknown");
}

/** Searches and lists at least `count` results. `onRespelt` is called when a suggestion is taken. */
export async function showResults(
  text: string,
  order: Order,
  count: number,
  onRespelt: (query: string) => void,
): Promise<void> {
  dropResults();
  const ownTurn = turn;
  const query = parseQuery(text);
  const index = await loadIndex();
  if (ownTurn !== turn) return;
  const search = await startSearch(index, query, order);
  if (ownTurn !== turn) return;
  const own: Listing = listing = { text, search, opened: 0, found: 0, filling: false };
  await Promise.all([fill(own, Math.max(count, PAGE)), countByCategory(index, query, own)]);
  const respelt = ownTurn === turn && own.found === 0 && await suggest(index, text, query);
  if (!respelt || ownTurn !== turn) return;
  const button = make(
    "button",
    { className: "text-button", onclick: () => onRespelt(respelt) },
    respelt.trim(),
  );
  say("Nothing found. Did you mean ", button, "?");
}
