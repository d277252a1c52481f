import jsTokens from "js-tokens";
import { unicodeEscape } from "../lib/json.ts";

const NOT_ASCII = /[\u0080-\uffff]+/g;

function asciiToken({ type, value }: { type: string; value: string }): string {
  if (/(?<!\\)(\\\\)*\\[\u0080-\uffff]/.test(value)) {
    throw new Error(`Take the needless backslash out of ${value}`);
  }

  return value.replace(NOT_ASCII, (text) => {
    const escapes = text.split("").map(unicodeEscape).join("");
    // `String.raw` would leave an escape as it is.
    return type.includes("Template") ? `\${"${escapes}"}` : escapes;
  });
}

/**
 * The same script in ASCII. The bundler leaves other characters in patterns and tagged templates, and a single
 * one makes each thread keep a copy of the whole script at twice its size.
 */
export function asciiScript(script: string): string {
  return Array.from(jsTokens(script), asciiToken).join("");
}
