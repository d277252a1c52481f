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
