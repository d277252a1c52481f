import { brotliDecompressSync } from "node:zlib";
import packed from "./notices.json" with { type: "json" };

/** The text of NOTICES.md: the licence of declaude and of everything that it ships. */
export function noticesText(): string {
  return brotliDecompressSync(Uint8Array.fromBase64(packed.brotli)).toString();
}
