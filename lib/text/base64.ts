import { toBytes } from "./strings.ts";

/** A text's UTF-8 in base64, also in browsers that lack `toBase64`. */
export function base64Of(text: string): string {
  const bytes = toBytes(text);
  return bytes.toBase64?.() ?? btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}
