import type { Html } from "../../markup/html.ts";
import type { Block, ToolBlock } from "../../model/types.ts";
import type { ProseOptions } from "../prose/prose.ts";

/** Renders a block in place of the built-in way, which `standard` gives. Empty markup leaves it out. */
export type BlockRenderer<B extends Block> = (block: B, standard: () => Html) => Html;

/** Ways to change how pages are rendered. */
export interface HtmlOptions extends ProseOptions {
  /** Replacements by block type. A block keeps its place, also inside a collapsed run of steps. */
  blocks?: { [Type in Block["type"]]?: BlockRenderer<Extract<Block, { type: Type }>> };
  /** Replacements by a tool's exact name. Such a call is never collapsed into a run of steps. */
  tools?: Record<string, BlockRenderer<ToolBlock>>;
}
