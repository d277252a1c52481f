import { Html, type HtmlPiece } from "../../markup/html.ts";
import { LIMITS } from "../../limits.ts";
import { fromBytes } from "../../text/strings.ts";
import { converted, textKernel } from "../../markup/text_kernel.ts";
import { CELL, FENCE } from "../../markup/hole_kinds.ts";

/** A reply as the text kernel renders it: the HTML that `replySource` would give, apart from its holes. */
export interface Draft {
  bytes: Uint8Array;
  /** The stretches of `bytes` that are still source. */
  holes: [kind: number, start: number, end: number][];
  /** Whether the text may hold a formula, in which case the draft is worthless. */
  doubtful: boolean;
}

/** Renders a draft's holes. */
export interface Fillers {
  fenced(code: string, info: string): Html;
  inline(markdown: string, inCell: boolean): string;
}

/** Drafts a tidily written reply, in a time that is in proportion to its length. Undefined for any other. */
export function draftOf(text: string): Draft | undefined {
  const output = text.length <= LIMITS.markdownCharacters && converted(text, "renderMarkdown");
  if (!output) return;
  const { memory, holesStart, holeCount, sawDollar } = textKernel().exports;
  const draft: Draft = { bytes: new Uint8Array(output), holes: [], doubtful: Boolean(sawDollar.value) };
  const numbers = holeCount.value ? new Uint32Array(memory.buffer, holesStart(), holeCount.value * 3) : [];
  for (let at = 0; at < numbers.length; at += 3) {
    draft.holes.push([numbers[at]!, numbers[at + 1]!, numbers[at + 2]!]);
    draft.doubtful ||= numbers[at] !== FENCE;
  }
  return draft;
}

export function filled({ bytes, holes }: Draft, fillers: Fillers): Html {
  const pieces: HtmlPiece[] = [];
  let at = 0;
  for (const [kind, start, end] of holes) {
    const source = fromBytes(bytes.subarray(start, end));
    const infoEnd = kind === FENCE ? source.indexOf("\n") : -1;
    pieces.push(
      bytes.subarray(at, start),
      infoEnd < 0
        ? fillers.inline(source, kind === CELL)
        : fillers.fenced(source.slice(infoEnd + 1), source.slice(0, infoEnd)),
    );
    at = end;
  }
  pieces.push(bytes.subarray(at));
  return new Html(pieces);
}
