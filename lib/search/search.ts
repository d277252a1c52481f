import { prepare, type Search, searchAll, searchClosest, type SearchRow } from "./engine.ts";
import { fromScript } from "./index_files.ts";
import { openIndex } from "./index_reader.ts";
import { parseQuery } from "./query.ts";
import { suggest, type Suggestions } from "./suggest.ts";

export type { SearchRow } from "./engine.ts";

/** What a search found. All but `rows` comes only when there are none. */
export interface SearchResults extends Suggestions {
  /** The items that hold every word. */
  rows: SearchRow[];
  /** The items that hold the most and the rarest of the words. */
  closest?: SearchRow[];
}

async function rowsOf({ candidates, open }: Search, limit: number): Promise<SearchRow[]> {
  const rows: SearchRow[] = [];
  for (const candidate of candidates) {
    if (rows.length >= limit) break;
    const row = await open(candidate);
    if (row) rows.push(row);
  }
  return rows;
}

/**
 * Searches an archive as its index page does, and gives the best `limit` rows. `read` gives a file's text
 * by its path from the archive's root.
 */
export async function searchArchive(
  query: string,
  read: (path: string) => string | undefined,
  limit = Infinity,
): Promise<SearchResults> {
  const index = await openIndex((path) => Promise.resolve(fromScript(read(path))));
  const parsed = parseQuery(query);
  if (parsed.terms.length + parsed.filters.length === 0) return { rows: [] };

  const prepared = await prepare(index, parsed);
  const rows = await rowsOf(searchAll(prepared), limit);
  if (rows.length > 0) return { rows };

  const closest = await rowsOf(await searchClosest(prepared), limit);
  return { rows, ...closest.length && { closest }, ...await suggest(prepared, query) };
}
