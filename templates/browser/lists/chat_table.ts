import { monthName } from "../../../lib/time.ts";
import { type RowGroup, rowGroups } from "../../../lib/render/lists/row_groups.ts";
import type { Facts } from "../../../lib/search/filters.ts";
import { all, make } from "../page/dom.ts";
import { byId } from "./controls.ts";
import { categoryNames } from "./facets.ts";

interface Row extends Facts {
  element: HTMLTableRowElement;
}

export const table: HTMLTableElement = byId("chats");

const COLUMNS = ["date", "title", "categories"];
/** A sort is a column's name, with a minus in front for the reverse order. */
const NEWEST_FIRST = "-date";
const GROUPS_AT_ONCE = 8;
const headers = all("thead th", table);

let everyRow: Row[] | undefined;
let shown: { rows: Row[]; sort: string } | undefined;

/** Every chat, newest first. The table is read only when this is first asked for. */
export function allRows(): Row[] {
  const accountIds = table.dataset.accounts?.split(" ").map(decodeURIComponent) ?? [];
  const parsed = new Map<string, Omit<Facts, "day">>();
  return everyRow ??= all<HTMLTableRowElement>("tr[data-facts]", table).map((element) => {
    const text = element.getAttribute("data-facts")!;
    if (!parsed.has(text)) {
      const [has = 0, ...places] = text.split(" ").map(Number);
      parsed.set(text, { has, categories: places.map((at) => categoryNames[at]!) });
    }

    const { has, categories } = parsed.get(text)!;
    const accounts = element.dataset.accounts?.split(" ").map((at) => accountIds[Number(at)]!);
    return { element, has, categories, accounts, day: element.firstChild!.textContent! };
  });
}

function sorted(rows: Row[], sort: string): Row[] {
  if (sort === NEWEST_FIRST) return rows;
  if (sort === "date") return rows.toReversed();

  const { compare } = new Intl.Collator(undefined, { numeric: true });
  const sign = sort.startsWith("-") ? -1 : 1;
  const column = COLUMNS.indexOf(sort.replace(/^-/, ""));
  return rows.map((row) => ({ row, text: row.element.children[column]!.textContent }))
    .sort((a, b) => sign * compare(a.text, b.text)).map(({ row }) => row);
}

function headingOf({ day, categories }: Row, sort: string): string | undefined {
  return sort.endsWith("date") ? monthName(day) : sort.endsWith("title") ? undefined : categories.join(", ");
}

function bodyOf({ heading, rows }: RowGroup<Row>): HTMLElement {
  const body = make("tbody", {}, ...rows.map(({ element }) => element));
  body.style.setProperty("--rows", String(rows.length));
  if (heading === undefined) return body;
  body.prepend(make("tr", { className: "month" }, make("th", { colSpan: 3, scope: "rowgroup" }, heading)));
  return body;
}

/** Lists the rows a few groups at a time, so that the first show at once and typing is never held up. */
async function arrange(rows: Row[], sort: string): Promise<void> {
  const own = shown = { rows, sort };
  const groups = rowGroups(sorted(rows, sort), (row) => headingOf(row, sort));
  for (const body of [...table.tBodies]) body.remove();

  // A later call replaces `shown`, which stops this one.
  while (own === shown) {
    table.append(...groups.splice(0, GROUPS_AT_ONCE).map(bodyOf));
    if (groups.length === 0) break;
    await new Promise((resume) => requestAnimationFrame(() => setTimeout(resume)));
  }
}

/** Shows those rows, or all when there is no choice. */
export async function showChats(chosen: Row[] | undefined, wanted: string): Promise<void> {
  const sort = COLUMNS.includes(wanted.replace(/^-/, "")) ? wanted : NEWEST_FIRST;
  headers.forEach((header, at) => {
    header.ariaSort = !sort.endsWith(COLUMNS[at]!) ? null : sort.startsWith("-") ? "descending" : "ascending";
  });

  // Opening the page must not cost a pass over every row.
  if (!shown && !chosen && sort === NEWEST_FIRST) return;
  const rows = chosen ?? allRows();
  const before = shown ?? { rows: allRows(), sort: NEWEST_FIRST };
  const same = rows.length === before.rows.length && rows.every((row, at) => row === before.rows[at]);
  if (!same || sort !== before.sort) await arrange(rows, sort);
}

/** Turns the column headings into buttons that ask for a sort. */
export function addSorting(onSort: (sort: string) => void): void {
  headers.forEach((header, at) => {
    const onclick = (): void => {
      const descend = header.ariaSort ? header.ariaSort === "ascending" : at === 0;
      onSort((descend ? "-" : "") + COLUMNS[at]);
    };
    header.replaceChildren(make("button", { type: "button", onclick }, header.textContent));
  });
}
