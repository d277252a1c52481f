import type { OutputFile } from "../../disk.ts";
import { firstWords, pathToUrl } from "../../text/strings.ts";
import type { Entry } from "../../model/entry.ts";

/** The script that names the pages before and after those of one folder. */
export function neighboursPath(stem: string): string {
  return stem.replace(/[^/]*$/, "neighbours.js");
}

/** Previous and next live beside the pages, so that adding a chat rewrites no other chat's page. */
export function* neighbourFiles(entries: Entry[]): Iterable<OutputFile> {
  const listed = new Map<string, Set<Entry>>();
  for (const series of Map.groupBy(entries, ({ kind }) => kind).values()) {
    series.forEach(({ stem }, at) => {
      const path = neighboursPath(stem);
      const near = listed.get(path) ?? new Set();
      for (const entry of series.slice(Math.max(0, at - 1), at + 2)) near.add(entry);
      listed.set(path, near);
    });
  }
  for (const [path, near] of listed) {
    const rows = Array.from(
      near,
      ({ kind, uuid, stem, title }) => [kind, uuid, pathToUrl(`${stem}.html`), firstWords(title, 90)],
    );
    yield { path, content: `declaudeNeighbours = ${JSON.stringify(rows)};\n` };
  }
}
