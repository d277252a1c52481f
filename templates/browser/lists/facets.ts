import { grouped } from "../../../lib/text/strings.ts";
import { categoriesMeant, type Facts } from "../../../lib/search/filters.ts";
import { type Filter, filterText, parseQuery, type Query } from "../../../lib/search/query.ts";
import { all } from "../page/dom.ts";
import { input, setPressed } from "./controls.ts";
import { addRovingFocus } from "./keys.ts";

const chips = all<HTMLButtonElement>(".chips button");
const bars = all("[data-month]");
const stripes = all("[data-topic]");
/** It is there only when the archive holds several accounts. */
const accountPicker = document.querySelector<HTMLSelectElement>("#account");

export const categoryNames: string[] = chips.map(({ value }) => value);

/** The class that gives a category its colour. */
export function hueOf(category: string): string {
  return chips[categoryNames.indexOf(category)]?.classList[1] ?? "";
}

/** The query with every filter of that name replaced by one with `value`, or by none. */
function withFilter(text: string, name: Filter["name"], value: string | undefined): string {
  for (const { span } of parseQuery(text).filters.filter((filter) => filter.name === name).reverse()) {
    text = text.slice(0, span[0]) + text.slice(span[1]).trimStart();
  }
  // In front, where an open quote cannot take it in, and where typing goes on after it.
  return (value === undefined ? "" : `${filterText(name, value)} `) + text.trimStart();
}

/** Lets the category chips, the chart's bars and the account picker change the query. */
export function addFacets(onChange: (query: string) => void): void {
  const toggled = (button: Element, value: string): string | undefined =>
    button.ariaPressed === "true" ? undefined : value;
  for (const chip of chips) {
    chip.onclick = () => onChange(withFilter(input.value, "category", toggled(chip, chip.value)));
  }

  for (const bar of bars) {
    bar.onclick = ({ target }) => {
      const month = toggled(bar, bar.dataset.month!);
      const category = categoryNames[Number((target as HTMLElement).dataset.topic)];
      const query = withFilter(input.value, "during", month);
      onChange(month && category ? withFilter(query, "category", category) : query);
    };
  }
  addRovingFocus(bars);

  accountPicker?.addEventListener(
    "change",
    () => onChange(withFilter(input.value, "account", accountPicker.value || undefined)),
  );
}

/** Makes the chips, the chart and the account picker show what the query has chosen. */
export function reflect({ filters }: Query): void {
  const valuesOf = (name: Filter["name"]): string[] =>
    filters.filter((filter) => filter.name === name && !filter.negated && filter.value).map(({ value }) =>
      value
    );

  const chosen = valuesOf("category").flatMap((value) => categoriesMeant(value, categoryNames));
  for (const chip of chips) setPressed(chip, chosen.includes(chip.value));

  const account = valuesOf("account")[0]?.toLowerCase();
  if (accountPicker) {
    const option = account &&
      [...accountPicker.options].find(({ value }) =>
        value && (value.startsWith(account) || account.startsWith(value))
      );
    accountPicker.value = option ? option.value : "";
  }

  const months = valuesOf("during");
  for (const bar of bars) {
    setPressed(bar, months.includes(bar.dataset.month!));
    bar.classList.toggle(
      "faded",
      !months.every((period) => `${bar.dataset.month}-`.startsWith(period.slice(0, 7))),
    );
  }
  for (const stripe of stripes) {
    const name = categoryNames[Number(stripe.dataset.topic)]!;
    stripe.classList.toggle("faded", chosen.length > 0 && !chosen.includes(name));
  }
}

/** The query without its choice of category. The chips count the results of this. */
export function inAnyCategory({ terms, filters }: Query): Query {
  return { terms, filters: filters.filter(({ name, negated }) => name !== "category" || negated) };
}

const totals = chips.map((chip) => chip.lastElementChild!.textContent);

/** Shows on each chip how many a click on it would list: of `items`, of all chats, or no number. */
export function showCounts(items: Facts[] | "all" | "unknown"): void {
  const counts = new Map<string, number>();
  for (const { categories } of typeof items === "string" ? [] : items) {
    for (const name of categories) counts.set(name, (counts.get(name) ?? 0) + 1);
  }

  chips.forEach((chip, at) => {
    const count = items === "all"
      ? totals[at]!
      : items === "unknown"
      ? ""
      : grouped(counts.get(chip.value) ?? 0);
    chip.lastElementChild!.textContent = count;
    chip.classList.toggle("unmatched", count === "0");
  });
}
