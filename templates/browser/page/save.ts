import { all, sourceIn } from "./dom.ts";

/** Files that a browser would run if it opened them. */
const ACTIVE = /\.([sx]?html?|xht|mht(ml)?|svgz?|xml|xslt?|xbl)$/i;

/** On `file://` a browser ignores `download` and opens the file, outside any sandbox. A Blob it saves. */
export function saveActiveFiles(): void {
  for (const link of all<HTMLAnchorElement>("a.save").filter(({ download }) => ACTIVE.test(download))) {
    const source = sourceIn(link.parentElement!);
    link.hidden = !source;
    link.href = URL.createObjectURL(new Blob([source], { type: "application/octet-stream" }));
    link.textContent = "Save file";
  }
}
