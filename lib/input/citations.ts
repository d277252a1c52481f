import { asObject, asObjects, asText } from "../json.ts";
import type { Citation } from "../model/types.ts";

/** Maps offsets in code points, as exports count them, to UTF-16 positions. */
function positionsIn(text: string): (offset: unknown) => number {
  const wide = Array.from(
    text.matchAll(/[\ud800-\udbff][\udc00-\udfff]/g),
    (pair, before) => pair.index - before,
  );
  return (offset) => {
    if (typeof offset !== "number" || offset < 0) return text.length;
    return Math.min(text.length, Math.floor(offset) + wide.findLastIndex((at) => at < offset) + 1);
  };
}

/** Reads a text block's `citations` or a report's `md_citations`. */
export function readCitations(value: unknown, text: string): Citation[] {
  const cited = asObjects(value);
  if (cited.length === 0) return [];
  const position = positionsIn(text);
  return cited.flatMap((citation) => {
    const own = { ...asObject(citation.metadata), ...asObject(citation.details), ...citation };
    const sources = [own, ...asObjects(citation.sources)].map((source) => ({
      start: position(citation.start_index),
      end: position(citation.end_index),
      url: asText(source.url),
      title: asText(source.title) || asText(source.preview_title) || asText(source.document_title),
    })).filter(({ url, title }) => url || title);
    return sources.filter(({ url }, at) => sources.findIndex((source) => source.url === url) === at);
  });
}
