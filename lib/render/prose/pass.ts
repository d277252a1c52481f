import { Html } from "../../markup/html.ts";
import { fenceLanguage } from "../../text/fences.ts";
import { LIMITS } from "../../limits.ts";
import { languageNamed } from "../../model/languages.ts";
import type { Citation } from "../../model/types.ts";
import { codeBlock } from "./code_block.ts";
import { type Draft, filled, type Fillers } from "./draft.ts";
import { grammarFor } from "./grammars.ts";
import { highlighted } from "./highlight.ts";
import { typeset } from "./math.ts";
import { type MathToken, mayHoldMath } from "./math_syntax.ts";
import type { ProseOptions } from "./options.ts";
import type { Surroundings } from "./reply.ts";

/** Colouring is the costliest work per byte. Past this much on one page the browser does it, on sight. */
const COLOURED_CHARACTERS = 20_000;

let marked: typeof import("./reply.ts") | undefined;

export async function loadMarked(): Promise<void> {
  marked = await import("./reply.ts");
}

/** One attempt at a page, which notes whatever it lacked. */
export class Pass implements Surroundings {
  missing = { grammars: new Set<string>(), diagrams: new Set<string>(), math: false, marked: false };
  #ids = 0;
  #colourable = COLOURED_CHARACTERS;

  /** `drawings` holds the HTML of the diagrams met so far, by their source. */
  constructor(readonly options: ProseOptions, private drawings: Map<string, Html>) {}

  idPrefix = (): string => `note-${++this.#ids}`;

  fenced = (code: string, info: string): Html => {
    const language = info.toLowerCase();
    if (language === "mermaid") return this.diagram(code);
    if (language === "math") {
      return new Html(this.math({ type: "math", raw: code, text: code, display: true }));
    }
    return this.code(code, info, "now");
  };

  math = (formula: MathToken): string => {
    const html = typeset(formula);
    this.missing.math ||= html === undefined;
    return html ?? "";
  };

  /** A reply as HTML, from its draft where it has one. */
  markdown(text: string, citations: Citation[], draft?: Draft): Html {
    if (!draft || (draft.doubtful && mayHoldMath(text))) {
      return new Html(this.#marked()?.replySource(text, citations, this) ?? "");
    }
    let inline: Fillers["inline"] | undefined;
    return filled(draft, {
      fenced: this.fenced,
      inline: (markdown, inCell) =>
        (inline ??= this.#marked()?.inlineRenderer(text))?.(markdown, inCell) ?? "",
    });
  }

  #marked(): typeof marked {
    this.missing.marked ||= !marked;
    return marked;
  }

  canColour(text: string): boolean {
    return text.length <= this.#colourable;
  }

  code(text: string, info: string, highlight: "now" | "later"): Html {
    const grammar = text.length > LIMITS.highlightCharacters
      ? ""
      : grammarFor(languageNamed(fenceLanguage(info)));
    if (!grammar || highlight === "later" || !this.canColour(text)) {
      return codeBlock(text, info, grammar);
    }
    this.#colourable -= text.length;
    const html = highlighted(text, grammar);
    if (html === undefined) this.missing.grammars.add(grammar);
    return codeBlock(new Html(html ?? ""), info);
  }

  diagram(source: string): Html {
    const drawing = this.drawings.get(source);
    if (drawing === undefined) this.missing.diagrams.add(source);
    return drawing ?? new Html("");
  }
}
