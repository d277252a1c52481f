/// <reference lib="dom" />
// The index page: filters narrow its table, and words replace it with search results.
import { causeOf, UsageError } from "../../lib/errors.ts";
import { lookUp } from "../../lib/json.ts";
import { counted } from "../../lib/text/strings.ts";
import type { Order } from "../../lib/search/engine.ts";
import { scopeOf } from "../../lib/search/filters.ts";
import { parseQuery, type Query, searchesTools } from "../../lib/search/query.ts";
import { inAddress, noteOnEntry, writeAddress } from "./lists/address.ts";
import { addSorting, allRows, showChats, table } from "./lists/chat_table.ts";
import { byId, input, say } from "./lists/controls.ts";
import { addFacets, categoryNames, inAnyCategory, reflect, showCounts } from "./lists/facets.ts";
import { addKeys } from "./lists/keys.ts";
import { dropResults, more, results, showMore, showResults, warmUp } from "./lists/results.ts";
import { all } from "./page/dom.ts";
import { addRowPicker } from "./topics/row_picker.ts";

const order = byId<HTMLSelectElement>("order");
const clear = byId("clear");
const charts = all(".activity");
const ORDERS: Record<string, Order> = { "date": "oldest", "-date": "newest" };

let sort = "";
let showing = Promise.resolve();

const links = (): HTMLElement[] => all("a", results.hidden ? table : results);

function showProblem(error: unknown): void {
  dropResults();
  // A filter that is half typed is no reason to take the list away.
  if (!(error instanceof UsageError)) results.replaceChildren();
  say(causeOf(error));
}

function showSearch(text: string, count: number): Promise<void> {
  order.value = sort.endsWith("date") ? sort : "";
  if (!results.hasChildNodes()) say("Searching…");
  return showResults(text, { order: lookUp(ORDERS, sort) ?? "best", count, onSuggestion: ask });
}

function showTable(text: string, query: Query): Promise<void> {
  dropResults();
  results.replaceChildren();

  const matching = ({ filters }: Query): ReturnType<typeof allRows> | undefined =>
    filters.length ? allRows().filter(scopeOf(filters, categoryNames).admits) : undefined;
  const chosen = matching(query);
  showCounts(matching(inAnyCategory(query)) ?? "all");

  if (searchesTools(query)) say("Type a word to look for in what tools answered.");
  else if (chosen) say(counted(chosen.length, "chat"));
  else say(text.trim() && "Type a word: punctuation alone is not searched.");
  return showChats(chosen, sort);
}

/** Shows what the box asks for, with at least `count` results. */
async function show(count = 0): Promise<void> {
  const text = input.value;
  const query = parseQuery(text);
  // This throws for a malformed filter, before anything on the page changes.
  scopeOf(query.filters, categoryNames);

  const searching = query.terms.length > 0;
  reflect(query);
  for (const part of [table, ...charts]) part.hidden = searching;
  results.hidden = order.hidden = !searching;
  clear.hidden = !text;
  await (searching ? showSearch(text, count) : showTable(text, query));
}

function update(step: boolean): void {
  showing = show().catch(showProblem);
  writeAddress({ q: input.value, sort }, { step });
}

function ask(query: string): void {
  input.value = query;
  update(true);
}

function sortBy(wanted: string): void {
  sort = wanted;
  update(false);
}

/** Shows what the address asks for, and on the way back from a chat, the link that led there. */
async function restore(): Promise<void> {
  input.value = inAddress("q");
  sort = inAddress("sort");
  const opened: number = history.state?.opened ?? -1;
  await (showing = show(opened + 1).catch(showProblem));
  if (opened < 0) return;

  const link = links()[opened];
  link?.focus({ preventScroll: true });
  link?.scrollIntoView({ block: "center" });
}

input.addEventListener("input", (event) => (event as InputEvent).isComposing || update(false));
// Whatever goes wrong here does so again in the first search, which says so.
input.addEventListener("focus", () => warmUp().catch(() => {}), { once: true });
input.addEventListener("compositionend", () => update(false));
order.onchange = () => sortBy(order.value);
clear.onclick = () => {
  ask("");
  input.focus();
};
more.onclick = () => showMore().catch(showProblem);

for (const list of [table, results]) {
  list.addEventListener("click", ({ target }) => {
    const link = (target as Element).closest("a");
    if (link) noteOnEntry({ opened: links().indexOf(link) });
  });
}
addEventListener("popstate", ({ state }) => {
  // A link within the page, such as "Skip to content", changes only the fragment.
  if (state || input.value !== inAddress("q") || sort !== inAddress("sort")) restore();
});

addRowPicker();
addSorting(sortBy);
addFacets(ask);
addKeys(links, () => showing);

// A long table takes a moment to load, in which the person may have begun to type.
if (input.value) writeAddress({ q: input.value });
restore();
