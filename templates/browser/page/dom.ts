/** The way from this page to the archive's root. */
export const ROOT: string = document.documentElement.dataset.root ?? "";

export function all<E extends Element = HTMLElement>(selector: string, within: ParentNode = document): E[] {
  return [...within.querySelectorAll<E>(selector)];
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** The source text that an artifact or file is shown with. */
export function sourceIn(element: Element): string {
  return element.querySelector(".code code")?.textContent ?? "";
}
