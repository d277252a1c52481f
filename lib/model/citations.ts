/** A span of text and the page that it cites. */
export interface Citation {
  /** A UTF-16 position, ready for `slice`. */
  start: number;
  /** Where the span ends, exclusive. */
  end: number;
  /** The cited page. */
  url: string;
  /** Its title; empty when the export has none. */
  title: string;
}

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
