import { toBytes } from "./strings.ts";

/** Tells the encoding of JSON from its first bytes: a byte-order mark, or the zeros beside ASCII in UTF-16. */
export function sniffEncoding(head: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" {
  const [first, second] = head;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? "utf-16be" : "utf-8";
}

/** Passes a stream on as UTF-8 without a byte-order mark. `head` is its first bytes. */
export async function* asUtf8(
  chunks: AsyncIterable<Uint8Array>,
  head: Uint8Array,
): AsyncGenerator<Uint8Array> {
  const encoding = sniffEncoding(head);
  const decoder = new TextDecoder(encoding);
  let markLength = head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf ? 3 : 0;

  for await (const chunk of chunks) {
    yield encoding === "utf-8"
      ? chunk.subarray(markLength)
      : toBytes(decoder.decode(chunk, { stream: true }));
    markLength = Math.max(0, markLength - chunk.length);
  }
}
