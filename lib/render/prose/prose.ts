import { Html, markup } from "../../markup/html.ts";
import { TIMED_OUT } from "../../time_limit.ts";
import type { Citation } from "../../model/types.ts";
import { sourceList } from "./citations.ts";
import { codeBlock } from "./code_block.ts";
import { drawDiagram } from "./diagram.ts";
import { draftOf } from "./draft.ts";
import { Guard } from "./guard.ts";
import { loadGrammar } from "./highlight.ts";
import { loadMath } from "./math.ts";
import type { ProseOptions } from "./options.ts";
import { loadMarked, Pass } from "./pass.ts";
import { typedHtml } from "./typed.ts";

export type { ProseOptions };

/** Turns one page's texts into safe HTML. */
export interface Prose {
  /** A reply's Markdown, with its citations and their sources. */
  markdown(text: string, citations?: Citation[]): Html;
  /** A person's words as typed; only fenced and inline code is set as code. */
  typed(text: string): Html;
  /** A block of code, coloured now or by the browser once it is seen. */
  code(text: string, language: string, highlight: "now" | "later"): Html;
  /** A Mermaid diagram, or its source when it cannot be drawn. */
  diagram(source: string): Html;
}

function isStandard({ extensions, tokens }: ProseOptions): boolean {
  return !extensions?.length && !tokens;
}

function proseOf(pass: Pass, guard: Guard): Prose {
  const code = (text: string, language: string): Html => pass.code(text, language, "now");
  return {
    markdown(text, citations = []) {
      const draft = citations.length === 0 && isStandard(pass.options) ? draftOf(text) : undefined;
      // Setting a time limit costs more than most drafts do, and a finished one needs none.
      const body = draft?.holes.length === 0 && !draft.doubtful
        ? new Html([draft.bytes])
        : guard.text(text, () => pass.markdown(text, citations, draft)) ??
          markup`<div class="typed">${text}</div>`;
      return markup`<div class="prose" dir="auto">${body}${sourceList(citations)}</div>`;
    },
    typed(text) {
      const html = /`|~~~/.test(text) ? guard.text(text, () => typedHtml(text, code)) : undefined;
      return markup`<div class="typed" dir="auto">${html ?? text}</div>`;
    },
    code(text, language, highlight) {
      if (highlight === "later" || !pass.canColour(text)) return pass.code(text, language, "later");
      return guard.text(text, () => code(text, language)) ?? codeBlock(text, language);
    },
    diagram: (source) => pass.diagram(source),
  };
}

/**
 * Runs one page's `render`, which must be repeatable: marked, grammars, math and diagrams are loaded only
 * once an attempt has met them. `warn` hears of each text that was too hard to render and is shown plainly.
 * `timedWhole` is quicker for a page with several texts that need a time limit, such as code.
 */
export async function withProse<T>(
  options: ProseOptions,
  warn: (message: string) => void,
  render: (prose: Prose) => T,
  timedWhole = false,
): Promise<T> {
  const guard = new Guard(isStandard(options));
  const drawings = new Map<string, Html>();
  while (true) {
    const pass = new Pass(options, drawings);
    const attempt = (): T => render(proseOf(pass, guard));
    const result = timedWhole ? guard.page(attempt) : attempt();
    if (result === TIMED_OUT) {
      timedWhole = false;
      continue;
    }
    const { grammars, diagrams, math, marked } = pass.missing;
    if (!math && !marked && grammars.size + diagrams.size === 0) {
      for (const warning of new Set(guard.refused.values())) warn(warning);
      return result;
    }
    if (marked) await loadMarked();
    if (math) await loadMath();
    for (const grammar of grammars) await loadGrammar(grammar);
    for (const source of diagrams) {
      const drawing = await drawDiagram(source).catch((error) => guard.refuse(source, error));
      drawings.set(source, drawing ?? codeBlock(source, "mermaid"));
    }
  }
}
