// Translates what stands in no element of the page: a notice inside the sandbox, or a browser's own dialog.
import { type Language, Translator } from "./phrases.ts";

declare global {
  /** The page's language, with only its phrases about the sandbox. Undefined for English. */
  var declaudeSandboxLanguage: Language | undefined;
}

export function translated(english: string): string {
  const language = globalThis.declaudeSandboxLanguage;
  return (language && new Translator(language).phrase(english, "sandbox")) ?? english;
}

/** A statement that hands the page's language to a frame's script. */
export function languageStatement(): string {
  const json = JSON.stringify(globalThis.declaudeSandboxLanguage)?.replaceAll("<", "\\u003c");
  return `declaudeSandboxLanguage = ${json}`;
}
