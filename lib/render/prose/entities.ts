import { decodeHTMLStrict } from "entities/decode";

const REFERENCE = /&(?:#\d{1,7}|#x[\da-f]{1,6}|[a-z\d]+);/gi;

/** Turns `&copy;` and `&#169;` into the characters that they name, and leaves any other ampersand. */
export function decodeEntities(text: string): string {
  return text.includes("&") ? text.replace(REFERENCE, (reference) => decodeHTMLStrict(reference)) : text;
}
