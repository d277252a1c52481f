export function byId<E extends HTMLElement = HTMLElement>(id: string): E {
  return document.getElementById(id) as E;
}

/** The search box. */
export const input: HTMLInputElement = byId("query");

export function say(...message: (Node | string)[]): void {
  byId("status").replaceChildren(...message);
}

export function setPressed(button: Element, pressed: boolean): void {
  button.setAttribute("aria-pressed", String(pressed));
}

export function inAddress(name: string): string {
  return new URLSearchParams(location.search).get(name) ?? "";
}

/** Keeps the page's state in its address. Back undoes a `step`. */
export function writeAddress(state: Record<string, string>, step: boolean): void {
  const query = new URLSearchParams(Object.entries(state).filter(([, value]) => value)).toString();
  history[step ? "pushState" : "replaceState"](null, "", location.pathname + (query && `?${query}`));
}
