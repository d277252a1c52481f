import { type SearchRow, startSearch } from "./engine.ts";
import { fromScript } from "./index_files.ts";
import { openIndex } from "./index_reader.ts";
import { parseQuery } from "./query.ts";
import { suggest } from "./suggest.ts";

export type { SearchRow } from "./engine.ts";

/**
 * Searches an archive as its index page does, and gives the best `limit` rows. `read` gives a file's text
 * by its path from the archive's root. A `suggestion` comes with no rows, when a word looks misspelt.
 */
export async function searchArchive(
  query: string,
  read: (path: string) => string | undefined,
  limit = Infinity,
): Promise<{ rows: SearchRow[]; suggestion?: string }> {
  const index = await openIndex((path) => Promise.resolve(fromScript(read(path))));
  const parsed = parseQuery(query);
  const rows: SearchRow[] = [];
  if (parsed.terms.length + parsed.filters.length === 0) return { rows };
  const { candidates, open } = await startSearch(index, parsed);
  for (const candidate of candidates) {
    if (rows.length >= limit) break;
    const row = await open(candidate);
    if (row) rows.push(row);
  }
  const suggestion = rows.length ? undefined : await suggest(index, query, parsed);
  return suggestion ? { rows, suggestion } : { rows };
}
