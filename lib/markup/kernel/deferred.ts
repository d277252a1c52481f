// A deferred span is a stretch of the output that is still Markdown, for JavaScript to render.
import { Region, setNumber } from "../../wasm/kernel/region.ts";
import { outputLength } from "./output.ts";

const spans = new Region();
export let deferredCount: u32 = 0;

/** Three numbers for each span: its kind, start and end. */
export function deferredStart(): usize {
  return spans.start;
}

export function truncateDeferred(count: u32): void {
  deferredCount = count;
}

/** Defers the output from `start` on. */
export function defer(kind: u32, start: usize): void {
  const span = spans.reserve((deferredCount + 1) * 12) + deferredCount++ * 12;
  setNumber(span, 0, kind);
  setNumber(span, 1, <u32> start);
  setNumber(span, 2, <u32> outputLength);
}
