// Writes and reads, as bytes, the index files whose value is one string: shards and compressed chunks.
import { Buffer } from "node:buffer";
import { constants, zstdCompressSync, zstdDecompressSync } from "node:zlib";
import { release } from "../memory.ts";
import { fromBytes, toBytes } from "../text/strings.ts";
import { toScript } from "./index_files.ts";

const [OPENING, CLOSING] = toScript("|").split("|").map(toBytes) as [Uint8Array, Uint8Array];
/** The default, 3, takes a third longer and makes a chunk no smaller. */
const PARAMETERS = { [constants.ZSTD_c_compressionLevel]: 2 };

const encoder = new TextEncoder();

/** Frees what zlib returned, unless it is a small buffer that shares its memory with others. */
export function releaseUnpooled(bytes: Uint8Array): void {
  if (bytes.buffer.byteLength > Buffer.poolSize) release(bytes);
}

/** The script for a string of so many bytes, which are still to be filled in. */
function emptyStringScript(length: number): Uint8Array {
  const script = new Uint8Array(OPENING.length + length + CLOSING.length);
  script.set(OPENING);
  script.set(CLOSING, OPENING.length + length);
  return script;
}

/** The script for a string whose UTF-8 `content` needs no escaping. */
export function stringScript(content: Uint8Array): Uint8Array {
  const script = emptyStringScript(content.length);
  script.set(content, OPENING.length);
  return script;
}

/** What lies between the quotes of a string's script; undefined for any other file, or one that is cut short. */
export function stringContent(script: Uint8Array): Uint8Array | undefined {
  const end = script.length - CLOSING.length;
  const framed = end >= OPENING.length && OPENING.every((byte, at) => script[at] === byte) &&
    CLOSING.every((byte, at) => script[end + at] === byte);
  return framed ? script.subarray(OPENING.length, end) : undefined;
}

/** A chunk's script, compressed with Zstandard and in base64, as a string's script. */
export function compressChunk(script: Uint8Array): Uint8Array {
  const options = { params: PARAMETERS, pledgedSrcSize: script.length, chunkSize: script.length };
  const compressed = zstdCompressSync(script, options);
  const base64 = compressed.toBase64();
  releaseUnpooled(compressed);

  const file = emptyStringScript(base64.length);
  encoder.encodeInto(base64, file.subarray(OPENING.length));
  return file;
}

/** A chunk's script from its file, compressed or not; undefined when a compressed one is damaged. */
export function decompressChunk(file: Uint8Array): Uint8Array | undefined {
  const base64 = stringContent(file);
  if (!base64) return file;

  try {
    const compressed = Uint8Array.fromBase64(fromBytes(base64));
    const script = zstdDecompressSync(compressed, { chunkSize: 3 * file.length });
    release(compressed);
    return script;
  } catch {
    return undefined;
  }
}
