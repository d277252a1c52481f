import { PICKS_NAME, picksFileText } from "../../../lib/taxonomy/picks.ts";
import { all, make, ROOT } from "../page/dom.ts";
import { pendingPicks, storePicks } from "./pending.ts";

const MOST_CATEGORIES = 2;

/** A chat whose categories can be changed. */
export interface PickTarget {
  id: string;
  title: string;
  /** Its categories in the archive, whatever was picked since. */
  archived: string[];
  show(categories: string[]): void;
}

let choices: Promise<string[]> | undefined;
let bar: HTMLElement | undefined;

/** The categories that the rules offer, the fallback last. */
function loadChoices(): Promise<string[]> {
  return choices ??= new Promise((resolve) => {
    const done = (): void => resolve((globalThis as { declaudeTopics?: string[] }).declaudeTopics ?? []);
    document.head.append(make("script", { src: `${ROOT}assets/topics.js`, onload: done, onerror: done }));
  });
}

async function savePicks(): Promise<void> {
  const picks = pendingPicks();
  const file = new Blob([picksFileText(await loadChoices(), picks)], { type: "application/json" });
  make("a", { href: URL.createObjectURL(file), download: PICKS_NAME }).click();

  for (const pick of Object.values(picks)) pick.saved = true;
  storePicks(picks);
  showBar(
    make(
      "p",
      {},
      "Move this file into the archive's folder, beside index.html. The next run takes it up: ",
      make("code", {}, PICKS_NAME),
    ),
    make("button", { type: "button", onclick: showUnsaved }, "Close"),
  );
}

function showBar(...content: HTMLElement[]): void {
  bar ??= document.querySelector("main")!.appendChild(
    make("div", { className: "picks-bar", role: "status" }),
  );
  bar.replaceChildren(...content);
  bar.hidden = content.length === 0;
}

/** Offers to save the picks that are in no file yet. */
export function showUnsaved(): void {
  const count = Object.values(pendingPicks()).filter(({ saved }) => !saved).length;
  if (count === 0) return bar && showBar();

  showBar(
    make("p", {}, "Changes to topics that only this browser knows: ", make("b", {}, String(count))),
    make("button", { type: "button", className: "primary", onclick: savePicks }, "Save changes"),
  );
}

function pick({ id, archived, show }: PickTarget, categories: string[]): void {
  const { [id]: before, ...picks } = pendingPicks();
  // A pick that is in a saved file can only be undone by a later one.
  const isUndone = categories.join() === archived.join() && !before?.saved;
  storePicks(isUndone ? picks : { ...picks, [id]: { categories, at: Date.now(), was: archived } });

  show(categories);
  showUnsaved();
}

/** Lets a person pick one or two categories for a chat. */
export async function openPicker(target: PickTarget): Promise<void> {
  const offered = await loadChoices();
  const fallback = offered.at(-1) ?? "";
  let chosen = pendingPicks()[target.id]?.categories ?? target.archived;

  const toggle = (name: string): void => {
    const others = chosen.filter((other) => other !== name && other !== fallback);
    const next = name === fallback
      ? []
      : chosen.includes(name)
      ? others
      : [...others, name].slice(-MOST_CATEGORIES);
    chosen = next.length ? next : [fallback];
    for (const box of all<HTMLInputElement>("input", dialog)) box.checked = chosen.includes(box.value);
    pick(target, chosen);
  };
  const boxes = [...new Set([...offered, ...chosen])].map((name) => {
    const box = make("input", {
      type: "checkbox",
      value: name,
      checked: chosen.includes(name),
      onchange: () => toggle(name),
    });
    return make("label", {}, box, make("span", { translate: false }, name));
  });

  const dialog: HTMLDialogElement = make(
    "dialog",
    { className: "picker", ariaLabel: "Change topics", onclose: () => dialog.remove() },
    make("h2", { dir: "auto", translate: false }, target.title),
    make("fieldset", {}, make("legend", {}, "Pick one or two topics"), ...boxes),
    make("button", { type: "button", className: "primary", onclick: () => dialog.close() }, "Done"),
  );
  document.body.append(dialog);
  dialog.showModal();
}
