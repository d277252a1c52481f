import type { Change } from "diff";
import { diffLines } from "diff/lib/diff/line.js";
import { type Html, markup } from "../../markup/html.ts";
import type { FileVersion } from "../../model/replay.ts";

/** Past this many changed lines, finding the few shared ones costs more than it shows. */
const MOST_CHANGES = 200;
/** How many characters of a line are shown on each side of an edit. */
const CONTEXT = 200;

function changeHtml({ added, removed, value }: Omit<Change, "count">): Html {
  if (added) return markup`<ins>${value}</ins>`;
  return removed ? markup`<del>${value}</del>` : markup`<span>${value}</span>`;
}

/** What was replaced and by what, each with the rest of its first and last line where those are known. */
function sidesOf({ change: { oldText, text }, previous }: FileVersion): [string, string] {
  const start = previous && oldText ? previous.indexOf(oldText) : -1;
  if (!previous || start < 0) return [oldText, text];
  const end = start + oldText.length;
  const lead = previous.slice(Math.max(0, start - CONTEXT), start).split("\n").at(-1);
  const rest = oldText.endsWith("\n") ? "" : previous.slice(end, end + CONTEXT).split("\n")[0];
  return [lead + oldText + rest, lead + text + rest];
}

/** An edit, line by line. */
export function diffHtml(version: FileVersion): Html {
  const [before, after] = sidesOf(version);
  const changes = diffLines(before, after, { maxEditLength: MOST_CHANGES, ignoreNewlineAtEof: true }) ?? [
    { value: before, removed: true, added: false },
    { value: after, removed: false, added: true },
  ];
  return markup`<pre class="edit">${changes.filter(({ value }) => value).map(changeHtml)}</pre>`;
}
