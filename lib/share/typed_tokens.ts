import type { TypedPiece } from "../render/prose/typed.ts";
import { type BlockToken, code, type InlineToken, lines, paragraphs } from "./tree.ts";
import { fenceLanguage } from "../text/fences.ts";

/** What a person typed: plain text in which only code is marked. */
export function typedTokens(pieces: TypedPiece[]): BlockToken[] {
  const blocks: BlockToken[] = [];
  let inlines: InlineToken[] = [];

  for (const piece of pieces) {
    if (piece.kind === "words") inlines = inlines.concat(lines(piece.text));
    else if (piece.kind === "inline") inlines.push({ type: "codespan", text: piece.text });
    else {
      blocks.push(...paragraphs(inlines), code(piece.text, fenceLanguage(piece.language)));
      inlines = [];
    }
  }
  return blocks.concat(paragraphs(inlines));
}
