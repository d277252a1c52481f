import { all, make } from "./dom.ts";

/** Sent to the document when other messages have come into view. */
export const BRANCH_CHANGED = "branchchanged";

// A branch always follows its parent, and of a fork's alternatives the newest comes first.
const branches = all(".branch");
const parentOf = (branch: HTMLElement): HTMLElement | undefined => branches[Number(branch.dataset.parent)];
const forks = new Map<HTMLElement | undefined, HTMLElement[]>();
const chosen = new Map<HTMLElement | undefined, HTMLElement>();

function showChosen(): void {
  for (const branch of branches) {
    const parent = parentOf(branch);
    branch.hidden = Boolean(parent?.hidden) || chosen.get(parent) !== branch;
  }
  document.dispatchEvent(new Event(BRANCH_CHANGED));
}

/** Shows the path through the conversation that leads to an element. */
export function openBranchOf(element: Element): void {
  const own = element.closest<HTMLElement>(".branch");
  if (!own?.hidden) return;

  for (let at: HTMLElement | undefined = own; at; at = parentOf(at)) chosen.set(parentOf(at), at);
  showChosen();
}

function switchTo(target: HTMLElement, from: HTMLElement, side: number): void {
  const top = from.getBoundingClientRect().top;
  openBranchOf(target);
  scrollBy(0, target.getBoundingClientRect().top - top);

  all(".switch button", target)[side]!.focus({ preventScroll: true });
  history.replaceState(null, "", `#${target.querySelector(".message")!.id}`);
}

function switchFor(branch: HTMLElement, alternatives: HTMLElement[]): HTMLElement {
  const choice = Number(branch.dataset.choice);

  const arrow = (side: number, text: string, ariaLabel: string): HTMLElement => {
    const target = alternatives.find(({ dataset }) => Number(dataset.choice) === choice + (side ? 1 : -1));
    // A disabled button would drop the keyboard's focus at the end of the row.
    const onclick = target ? () => switchTo(target, branch, side) : null;
    return make("button", { ariaLabel, ariaDisabled: String(!target), onclick }, text);
  };

  return make(
    "span",
    { className: "switch", role: "group", ariaLabel: `Version ${choice} of ${alternatives.length}` },
    arrow(0, "‹", "Previous version"),
    `${choice}/${alternatives.length}`,
    arrow(1, "›", "Next version"),
  );
}

/** Shows one path at a time, with a switch at each fork. */
export function addBranchSwitches(): void {
  for (const branch of branches) forks.set(parentOf(branch), [...forks.get(parentOf(branch)) ?? [], branch]);

  for (const [parent, alternatives] of forks) {
    chosen.set(parent, alternatives[0]!);
    for (const branch of alternatives.length > 1 ? alternatives : []) {
      branch.querySelector(".fork")!.remove();
      branch.querySelector(".message > header")!.append(switchFor(branch, alternatives));
    }
  }
  showChosen();
}
