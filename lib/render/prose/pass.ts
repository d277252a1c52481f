import { fenceLanguage } from "../../base/fences.ts";
import { LIMITS } from "../../base/limits.ts";
import { languageNamed } from "../../model/languages.ts";
import { codeBlock, plainCodeBlock } from "./code_block.ts";
import { grammarFor } from "./grammars.ts";
import { highlighted } from "./highlight.ts";
import { typeset } from "./math.ts";
import type { MathToken } from "./math_syntax.ts";
import type { ProseOptions } from "./options.ts";
import type { Surroundings } from "./reply.ts";

/** Colouring is the costliest work per byte. Past this much on one page the browser does it, on sight. */
const COLOURED_CHARACTERS = 20_000;

/** One attempt at a page, which notes whatever it lacked. */
export class Pass implements Surroundings {
  missing = { grammars: new Set<string>(), diagrams: new Set<string>(), math: false };
  #ids = 0;
  #colourable = COLOURED_CHARACTERS;

  /** `drawings` holds the HTML of the diagrams met so far, by their source. */
  constructor(readonly options: ProseOptions, private drawings: Map<string, string>) {}

  idPrefix = (): string => `note-${++this.#ids}`;

  fenced = (code: string, info: string): string => {
    const language = info.toLowerCase();
    if (language === "mermaid") return this.diagram(code);
    if (language === "math") return this.math({ type: "math", raw: code, text: code, display: true });
    return this.code(code, info, "now");
  };

  math = (formula: MathToken): string => {
    const html = typeset(formula);
    this.missing.math ||= html === undefined;
    return html ?? "";
  };

  canColour(text: string): boolean {
    return text.length <= this.#colourable;
  }

  code(text: string, info: string, highlight: "now" | "later"): string {
    const grammar = text.length > LIMITS.highlightCharacters
      ? ""
      : grammarFor(languageNamed(fenceLanguage(info)));
    if (!grammar || highlight === "later" || !this.canColour(text)) {
      return plainCodeBlock(text, info, grammar);
    }
    this.#colourable -= text.length;
    const html = highlighted(text, grammar);
    if (html === undefined) this.missing.grammars.add(grammar);
    return codeBlock(html ?? "", info);
  }

  diagram(source: string): string {
    const drawing = this.drawings.get(source);
    if (drawing === undefined) this.missing.diagrams.add(source);
    return drawing ?? "";
  }
}
