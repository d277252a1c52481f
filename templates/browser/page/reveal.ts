import { openBranchOf } from "./branches.ts";

/** Frames to keep a target in place while the messages around it are laid out. */
const SETTLING_FRAMES = 6;
let scrolling = 0;

/** Opens every collapsible that an element lies in. */
export function expandAround(element: Element): void {
  for (let at: Element | null = element; at; at = at.parentElement) {
    // A collapsible's summary is visible while it is closed.
    if (at.localName === "summary") at = at.parentElement!;
    else if (at instanceof HTMLDetailsElement) at.open = true;
  }
}

export function scrollToElement(element: Element, block: ScrollLogicalPosition): void {
  cancelAnimationFrame(scrolling);
  const settle = (frames: number): void => {
    element.scrollIntoView({ block });
    if (frames > 0) scrolling = requestAnimationFrame(() => settle(frames - 1));
  };
  settle(SETTLING_FRAMES);
}

/** The element that the address points at. */
export function linkedElement(): HTMLElement | null {
  try {
    return document.getElementById(decodeURIComponent(location.hash.slice(1)));
  } catch {
    return document.getElementById(location.hash.slice(1));
  }
}

function revealLinked(): void {
  const target = linkedElement();
  if (!target) return;

  openBranchOf(target);
  expandAround(target.querySelector(":scope.file > details, :scope.chapter > .file > details") ?? target);
  scrollToElement(target, "start");
}

/** Makes links work whose target is on another branch or inside a collapsible. */
export function followLinks(): void {
  revealLinked();
  addEventListener("hashchange", revealLinked);
  // Following a link to the address already shown changes no hash.
  addEventListener("click", ({ target }) => {
    if ((target as Element).closest("a")?.href === location.href) revealLinked();
  });
}
