import { make, ROOT } from "./dom.ts";

type Row = [kind: string, uuid: string, url: string, title: string];

/** Links to the pages before and after this one, which the folder's `neighbours.js` lists newest first. */
export function addNeighbours(): void {
  const rows = (globalThis as { declaudeNeighbours?: Row[] }).declaudeNeighbours ?? [];
  const own = document.querySelector<HTMLMetaElement>('meta[name="declaude:uuid"]')!.content;
  const at = rows.findIndex(([, uuid]) => uuid === own);
  const links = ([["prev", "Previous", 1], ["next", "Next", -1]] as const).flatMap(([rel, label, step]) => {
    const [kind, , url, title = ""] = rows[at + step] ?? [];
    if (at < 0 || kind !== rows[at]![0]) return [];
    return make(
      "a",
      { rel, href: ROOT + url },
      make("small", {}, label),
      " ",
      make("span", { dir: "auto" }, title),
    );
  });
  if (links.length === 0) return;
  const nav = make("nav", { className: "neighbours", ariaLabel: "Previous and next" }, ...links);
  document.querySelector("main")!.append(nav);
}
