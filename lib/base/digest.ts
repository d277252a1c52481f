import { createHash } from "node:crypto";

/** The first 64 bits of the content's SHA-256, in hex. */
export function digest(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex").slice(0, 16);
}
