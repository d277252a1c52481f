import { type Change, diffLines } from "diff";
import { type Html, markup } from "../../../templates/html.ts";

/** Past this many changed lines, finding the few shared ones costs more than it shows. */
const MOST_CHANGES = 200;

function changeHtml({ added, removed, value }: Omit<Change, "count">): Html {
  if (added) return markup`<ins>${value}</ins>`;
  return removed ? markup`<del>${value}</del>` : markup`<span>${value}</span>`;
}

/** An edit, line by line. */
export function diffHtml(before: string, after: string): Html {
  const changes = diffLines(before, after, { maxEditLength: MOST_CHANGES, ignoreNewlineAtEof: true }) ?? [
    { value: before, removed: true, added: false },
    { value: after, removed: false, added: true },
  ];
  return markup`<pre class="edit">${changes.filter(({ value }) => value).map(changeHtml)}</pre>`;
}
