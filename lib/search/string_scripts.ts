// Writes and reads, as bytes, the index files whose value is one string: shards and compressed chunks.
import { Buffer } from "node:buffer";
import { deflateSync, inflateSync } from "node:zlib";
import { toBytes } from "../text/strings.ts";
import { toScript } from "./index_files.ts";

const [OPENING, CLOSING] = toScript("|").split("|").map(toBytes) as [Uint8Array, Uint8Array];
/** Level 1 gives files a third larger, and higher levels take much longer for little gain. */
const COMPRESSION_LEVEL = 2;

/** The script for a string whose UTF-8 `content` needs no escaping. */
export function stringScript(content: Uint8Array): Uint8Array {
  const script = new Uint8Array(OPENING.length + content.length + CLOSING.length);
  script.set(OPENING);
  script.set(content, OPENING.length);
  script.set(CLOSING, OPENING.length + content.length);
  return script;
}

/** What lies between the quotes of a string's script; undefined for any other file, or one that is cut short. */
export function stringContent(script: Uint8Array): Uint8Array | undefined {
  const end = script.length - CLOSING.length;
  const framed = end >= OPENING.length && OPENING.every((byte, at) => script[at] === byte) &&
    CLOSING.every((byte, at) => script[end + at] === byte);
  return framed ? script.subarray(OPENING.length, end) : undefined;
}

/** A chunk's script, deflated and in base64, as a string's script. */
export function compressChunk(script: Uint8Array): Uint8Array {
  const deflated = deflateSync(script, { level: COMPRESSION_LEVEL, chunkSize: script.length + 64 });
  return stringScript(toBytes(deflated.toString("base64")));
}

/** A chunk's script from its file, compressed or not; undefined when a compressed one is damaged. */
export function decompressChunk(file: Uint8Array): Uint8Array | undefined {
  const base64 = stringContent(file);
  if (!base64) return file;

  try {
    const text = Buffer.from(base64.buffer, base64.byteOffset, base64.length).toString("latin1");
    return inflateSync(Uint8Array.fromBase64(text), { chunkSize: 4 * file.length });
  } catch {
    return undefined;
  }
}
