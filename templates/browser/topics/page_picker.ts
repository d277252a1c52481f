import { all, make, ROOT } from "../page/dom.ts";
import { chatIdIn, pickedCategories } from "./pending.ts";
import { openPicker, showUnsaved } from "./picker.ts";

function topicLink(name: string): HTMLElement {
  const query = encodeURIComponent(`category:"${name}"`);
  return make("a", { className: "topic", href: `${ROOT}index.html?q=${query}` }, name);
}

/** Puts a button after a chat's categories that changes them. */
export function addPagePicker(): void {
  const links = all(".title a.topic");
  const id = chatIdIn(location.pathname);
  if (links.length === 0 || !id) return;

  const archived = links.map(({ textContent }) => textContent);
  const title = document.querySelector("h1")!.textContent;
  const button = make("button", { type: "button", className: "change-topics" }, "Change topics");
  const show = (categories: string[]): void => {
    for (const link of all(".title a.topic")) link.remove();
    button.before(...categories.map((name) => links[archived.indexOf(name)] ?? topicLink(name)));
  };
  button.onclick = (): Promise<void> => openPicker({ id, title, archived, show });
  links.at(-1)!.after(button);

  const picked = pickedCategories(id, archived);
  if (picked !== archived) show(picked);
  showUnsaved();
}
