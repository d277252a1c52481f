import { fold } from "../text/fold.ts";
import { nearest } from "../text/spelling.ts";
import { eachWord, LETTER } from "../text/words.ts";
import type { IndexReader } from "./index_reader.ts";
import { ANY_ENDING, TERM_LENGTH } from "./index_layout.ts";
import { linesOf } from "./postings.ts";
import type { Query } from "./query.ts";

/** The archive's word that is nearest to one that it lacks: a widespread word, or one that sorts close by. */
async function correction(index: IndexReader, word: string, prefix: boolean): Promise<string | undefined> {
  const reach = new Map<string, number>();
  for (const { shard } of await index.shards(word)) {
    for (const [term, start, end] of linesOf(shard, word.charAt(0))) {
      if (term === word || (prefix && term.startsWith(word))) return undefined;
      if (Math.abs(term.length - word.length) > 3 || term.endsWith(ANY_ENDING)) continue;
      reach.set(term, (reach.get(term) ?? 0) + end - start);
    }
  }
  const common = (await index.commonWords()).flatMap((words) => words.split(" "));
  const neighbours = [...reach].sort((a, b) => b[1] - a[1]).map(([term]) => term);
  return nearest(word, new Set([...common, ...neighbours]));
}

/** The query with its unknown words respelt, or undefined when there is nothing to respell. */
export async function suggest(
  index: IndexReader,
  text: string,
  { terms }: Query,
): Promise<string | undefined> {
  let result = text;
  for (const { span: [from, to], negated, phrase } of terms.toReversed()) {
    if (negated) continue;
    const words: [number, number][] = [];
    eachWord(text.slice(from, to), (start, end, kind) => {
      if (kind === LETTER) words.unshift([from + start, from + end]);
    });
    for (const [start, end] of words) {
      const word = fold(text.slice(start, end));
      if (word.length < 3 || word.length >= TERM_LENGTH || /^\d/.test(word)) continue;
      const better = await correction(index, word, phrase.prefix && end === words[0]![1]);
      if (better) result = result.slice(0, start) + better.normalize("NFC") + result.slice(end);
    }
  }
  return result === text ? undefined : result;
}
