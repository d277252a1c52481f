import type { Citation } from "./types.ts";

/**
 * The distinct sources in order of first use; a source's number is its position from 1.
 * Sources are told apart by `url`, and by `title` where they have none.
 */
export function numberSources(citations: Citation[]): { url: string; title: string }[] {
  const sources = new Map<string, { url: string; title: string }>();
  for (const { url, title } of citations.toSorted((a, b) => a.end - b.end)) {
    sources.set(url || title, { url, title: sources.get(url || title)?.title || title });
  }
  return [...sources.values()];
}
