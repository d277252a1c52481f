import { counted } from "../text/strings.ts";

/** What is shared only on request. */
export type Extra = "thinking" | "tools" | "attachments" | "branches";

export const EXTRAS: readonly Extra[] = ["thinking", "tools", "attachments", "branches"];

/** How much of the chats stayed behind. Each `Extra` counts what asking for it would add. */
export interface LeftOut extends Record<Extra, number> {
  /** Memory, text that claude.ai added, and whatever touches other chats or a project's knowledge. */
  private: number;
  /** The summaries that claude.ai wrote. */
  summaries: number;
  /** What earlier exports said instead. */
  earlier: number;
  /** Notices, and blocks of unknown kinds. */
  other: number;
}

const NAMES: Record<keyof LeftOut, [singular: string, plural?: string]> = {
  thinking: ["passage of thinking", "passages of thinking"],
  tools: ["tool call"],
  attachments: ["attachment"],
  branches: ["message on another branch", "messages on other branches"],
  private: ["piece of memory, added text or other chats", "pieces of memory, added text or other chats"],
  summaries: ["summary", "summaries"],
  earlier: ["earlier wording"],
  other: ["notice or unknown block", "notices or unknown blocks"],
};

export function nothingLeftOut(): LeftOut {
  return {
    thinking: 0,
    tools: 0,
    attachments: 0,
    branches: 0,
    private: 0,
    summaries: 0,
    earlier: 0,
    other: 0,
  };
}

/** Lines that say what stayed behind, and how to add it. */
export function describeLeftOut(leftOut: LeftOut): string[] {
  const kinds = (Object.keys(NAMES) as (keyof LeftOut)[]).filter((kind) => leftOut[kind] > 0);
  const lines = kinds.map((kind) => {
    const remedy = EXTRAS.includes(kind as Extra) ? `--with ${kind}` : "never shared";
    return `  ${counted(leftOut[kind], ...NAMES[kind])} (${remedy})`;
  });
  return lines.length ? ["Left out:", ...lines] : ["Nothing was left out."];
}
