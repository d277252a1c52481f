import { Html, type HtmlPiece } from "../../../templates/html.ts";
import { fromBytes } from "../../base/strings.ts";
import { converted, textKernel } from "../../base/text_kernel.ts";
import { CELL, FENCE } from "./hole_kinds.ts";
import { mayHoldMath } from "./math_syntax.ts";

/** Renders what the kernel does not. */
export interface Fillers {
  fenced(code: string, info: string): Html;
  inline(markdown: string, inCell: boolean): string;
}

type Hole = [kind: number, start: number, end: number];

function holesOfLast(): Hole[] {
  const { memory, holesStart, holeCount } = textKernel().exports;
  const count: number = holeCount.value;
  if (count === 0) return [];
  const numbers = new Uint32Array(memory.buffer, holesStart(), count * 3);
  return Array.from(
    { length: count },
    (_, at) => [numbers[at * 3]!, numbers[at * 3 + 1]!, numbers[at * 3 + 2]!],
  );
}

/** The HTML that `replySource` gives for a tidily written reply, many times sooner. Undefined for any other. */
export function quickReply(text: string, fillers: Fillers): Html | undefined {
  const output = converted(text, "renderMarkdown");
  if (!output) return;
  const holes = holesOfLast();
  const doubtful = textKernel().exports.sawDollar.value || holes.some(([kind]) => kind !== FENCE);
  if (doubtful && mayHoldMath(text)) return;
  const bytes = new Uint8Array(output);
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
