export function isHidden(element: Element): boolean {
  return element.parentElement!.closest("details:not([open]), [hidden]") !== null;
}

/**
 * Calls `show` once for each element, one after another: first for those near the screen, then for all others
 * that would be printed. Printing cannot wait for a drawing, so these do not wait to be scrolled to.
 */
export function whenShown(elements: HTMLElement[], show: (element: HTMLElement) => Promise<void>): void {
  if (elements.length === 0) return;
  const waiting = new Set(elements);
  const nearScreen = new Set<Element>();
  let busy = false;

  async function showWaiting(): Promise<void> {
    if (busy) return;
    busy = true;
    while (true) {
      const shown = [...waiting].filter((element) => !isHidden(element));
      const next = shown.find((element) => nearScreen.has(element)) ?? shown[0];
      if (!next) break;

      waiting.delete(next);
      observer.unobserve(next);
      await show(next);
    }
    busy = false;
  }

  const observer = new IntersectionObserver((entries) => {
    for (const { target, isIntersecting } of entries) nearScreen[isIntersecting ? "add" : "delete"](target);
    showWaiting();
  }, { rootMargin: "50%" });
  for (const element of elements) observer.observe(element);
  document.addEventListener("toggle", showWaiting, true);
}
