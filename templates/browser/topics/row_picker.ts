import { allRows, table } from "../lists/chat_table.ts";
import { make } from "../page/dom.ts";
import { chatIdIn, pendingPicks, pickedCategories } from "./pending.ts";
import { openPicker, type PickTarget, showUnsaved } from "./picker.ts";

const targets = new Map<Element, PickTarget>();

function targetOf(element: Element): PickTarget {
  const known = targets.get(element);
  if (known) return known;

  const row = allRows().find((row) => row.element === element)!;
  const link = element.querySelector("a")!;
  const show = (categories: string[]): void => {
    row.categories = categories;
    element.querySelector(".categories")!.firstChild!.textContent = categories.join(", ");
  };
  targets.set(element, {
    id: chatIdIn(link.pathname),
    title: link.textContent,
    archived: row.categories,
    show,
  });
  return targets.get(element)!;
}

/** Lets a person change a chat's categories from its row. One button serves all rows, as there may be thousands. */
export function addRowPicker(): void {
  const button = make("button", {
    type: "button",
    className: "change-row-topics",
    ariaLabel: "Change topics",
  });
  button.title = "Change topics";
  const cellAt = ({ target }: Event): Element | null | undefined =>
    (target as Element).closest("tr[data-facts]")?.querySelector(".categories");
  for (const type of ["pointerover", "focusin"]) {
    table.addEventListener(
      type,
      (event) => button.parentElement !== cellAt(event) && cellAt(event)?.append(button),
    );
  }
  table.addEventListener("click", ({ target }) => {
    const cell = (target as Element).closest("td.categories");
    if (cell) openPicker(targetOf(cell.parentElement!));
  });

  for (const id of Object.keys(pendingPicks())) {
    const element = table.querySelector(`a[href$="-${CSS.escape(id)}.html"]`)?.closest("tr");
    const target = element && targetOf(element);
    target?.show(pickedCategories(id, target.archived));
  }
  showUnsaved();
}
