import { createHash } from "node:crypto";
import { crc32 } from "node:zlib";

/** The first 64 bits of the content's SHA-256, in hex. */
export function digest(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex").slice(0, 16);
}

/** Size and CRC-32: enough to tell two states of one item apart, and many times quicker than `digest`. */
export function stampOf(bytes: Uint8Array): string {
  return `${bytes.length}-${crc32(bytes).toString(16)}`;
}
