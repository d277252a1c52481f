// Runs the index page's searches and lists their results.
import { counted, grouped } from "../../../lib/text/strings.ts";
import {
  type Order,
  prepare,
  type Prepared,
  type Search,
  searchAll,
  searchClosest,
} from "../../../lib/search/engine.ts";
import { type IndexReader, openIndex } from "../../../lib/search/index_reader.ts";
import { parseQuery, type Query } from "../../../lib/search/query.ts";
import { suggest, type Suggestions } from "../../../lib/search/suggest.ts";
import { make } from "../page/dom.ts";
import { byId, say } from "./controls.ts";
import { inAnyCategory, showCounts } from "./facets.ts";
import { loadScript } from "./load_script.ts";
import { resultCard } from "./result_card.ts";

export const results: HTMLElement = byId("results");
export const more: HTMLElement = byId("more");

/** Results are added a screenful at a time, as each loads some text. */
const PAGE = 6;
/** The most candidates that are read at once, when few of them turn out to be results. */
const LARGEST_BATCH = 48;
/** With fewer items than this, even the first search is quick. */
const WORTH_WARMING_UP = 3000;
/** One letter, which costs few files and is found in most chats. */
const WARM_UP_QUERY = "m";

interface SearchOptions {
  order: Order;
  /** List at least this many results, where there are as many. */
  count: number;
  /** Called with a suggested query that the person takes. */
  onSuggestion(query: string): void;
}

/** The search whose results are listed. */
interface Listing {
  text: string;
  search: Search;
  /** How many candidates were opened, and how many of them were results. */
  opened: number;
  found: number;
  filling: boolean;
  /** Whether the results are only the closest. */
  closest: boolean;
}

let opening: Promise<IndexReader> | undefined;
let listing: Listing | undefined;
/** Counts searches, so that one can tell when a newer one has begun. */
let turn = 0;

const nearEnd = new IntersectionObserver((entries) => entries.at(-1)!.isIntersecting && more.click(), {
  rootMargin: "600px",
});

function countLine({ search: { candidates, settled }, opened, found }: Listing): string {
  if (settled) return counted(candidates.length, "result");
  return opened < candidates.length ? `At least ${counted(found, "result")}` : counted(found, "result");
}

/** Lists results until there are `count`, or no more. The old ones stay until the first batch is read. */
async function fill(own: Listing, count: number): Promise<void> {
  const { candidates, open } = own.search;
  own.filling = true;

  for (let size = PAGE;; size = Math.min(size * 2, LARGEST_BATCH)) {
    const batch = candidates.slice(own.opened, own.opened + size);
    const rows = (await Promise.all(batch.map(open))).filter((row) => row !== undefined);
    if (own !== listing) return;

    if (own.opened === 0) results.replaceChildren();
    results.append(...rows.map((row) => resultCard(row, own.text)));
    own.opened += batch.length;
    own.found += rows.length;
    if (own.found >= count || own.opened === candidates.length) break;

    if (size === LARGEST_BATCH) {
      say(`Reading ${grouped(own.opened)} of ${counted(candidates.length, "likely chat")}…`);
    } else if (own.found > 0 && !own.closest) say(countLine(own));
  }

  own.filling = false;
  more.hidden = own.opened === candidates.length;
  // Observing again reports whether the end of the list is still near.
  nearEnd.disconnect();
  nearEnd.observe(more);
  if (own.found > 0 && !own.closest) say(countLine(own));
}

/** Loads the catalog once, or again after a failure. */
function loadIndex(): Promise<IndexReader> {
  if (!opening) (opening = openIndex(loadScript)).catch(() => opening = undefined);
  return opening;
}

/**
 * Gets ready while the hand moves to the first key: loads the catalog, and in a large archive runs a search
 * that nobody sees, since code is several times slower on its first run. A real search cuts it short.
 */
export async function warmUp(): Promise<void> {
  const ownTurn = turn;
  const index = await loadIndex();
  if (ownTurn !== turn || index.items.length < WORTH_WARMING_UP) return;

  const prepared = await prepare(index, parseQuery(WARM_UP_QUERY));
  if (ownTurn !== turn) return;

  const { candidates, open } = searchAll(prepared);
  await Promise.all(candidates.slice(0, 2).map(open));
}

/** Stops the search that is under way. */
export function dropResults(): void {
  turn++;
  listing = undefined;
  more.hidden = true;
}

export async function showMore(): Promise<void> {
  if (listing && !listing.filling) await fill(listing, listing.found + PAGE);
}

/** Counts the results in each category, also in those that the query leaves out. */
async function countByCategory(index: IndexReader, query: Query, own: Listing): Promise<void> {
  const wider = inAnyCategory(query);
  const narrowed = wider.filters.length < query.filters.length;
  const { settled, candidates } = narrowed ? searchAll(await prepare(index, wider), "oldest") : own.search;
  if (own === listing) showCounts(settled ? candidates : "unknown");
}

function suggestionLinks(
  { suggestion, inTools }: Suggestions,
  { onSuggestion }: SearchOptions,
): (Node | string)[] {
  const button = (query: string, label: string): HTMLElement =>
    make("button", { className: "text-button", onclick: () => onSuggestion(query) }, label);
  return [
    ...suggestion ? [" Did you mean ", button(suggestion, suggestion.trim()), "?"] : [],
    ...inTools ? [" ", button(inTools, "Found in what tools answered")] : [],
  ];
}

/** For a search that found nothing: lists the closest results, and suggests other queries. */
async function showClosest(prepared: Prepared, empty: Listing, options: SearchOptions): Promise<void> {
  const search = await searchClosest(prepared, options.order);
  if (empty !== listing) return;

  const own: Listing = listing = { ...empty, search, opened: 0, closest: true };
  await fill(own, Math.max(options.count, PAGE));
  if (own !== listing) return;

  const outcome = own.found ? "No chat has every word. These are the closest results." : "Nothing found.";
  if (own.found) {
    // Chips that all say 0 would contradict the list below them.
    showCounts("unknown");
    say(outcome);
    // Suggestions load more of the index, so the results are painted first.
    await new Promise((resume) => requestAnimationFrame(() => setTimeout(() => setTimeout(resume))));
  }

  const suggestions = await suggest(prepared, empty.text);
  if (own === listing) say(outcome, ...suggestionLinks(suggestions, options));
}

/** Searches and lists the results. */
export async function showResults(text: string, options: SearchOptions): Promise<void> {
  dropResults();
  const ownTurn = turn;
  const query = parseQuery(text);

  const index = await loadIndex();
  if (ownTurn !== turn) return;
  const prepared = await prepare(index, query);
  if (ownTurn !== turn) return;

  const search = searchAll(prepared, options.order);
  const own: Listing = listing = { text, search, opened: 0, found: 0, filling: false, closest: false };
  await Promise.all([fill(own, Math.max(options.count, PAGE)), countByCategory(index, query, own)]);
  if (own === listing && own.found === 0) await showClosest(prepared, own, options);
}
