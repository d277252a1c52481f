// A hole is a stretch of the output that is still source, for the host to render.
import { Region, setNumber } from "../../wasm/kernel/region.ts";
import { outputLength } from "./output.ts";

const holes = new Region();
export let holeCount: u32 = 0;

/** Three numbers for each hole: its kind, start and end. */
export function holesStart(): usize {
  return holes.start;
}

export function cutHoles(count: u32): void {
  holeCount = count;
}

/** Makes a hole of the output from `start` on. */
export function addHole(kind: u32, start: usize): void {
  const hole = holes.reserve((holeCount + 1) * 12) + holeCount++ * 12;
  setNumber(hole, 0, kind);
  setNumber(hole, 1, <u32> start);
  setNumber(hole, 2, <u32> outputLength);
}
