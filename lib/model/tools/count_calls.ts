import { capitalized, counted } from "../../text/strings.ts";
import type { CallKind } from "./view.ts";

/** Sums up a run of calls: `Ran 3 commands, wrote 1 file`. */
export function countCalls(calls: CallKind[]): string {
  const groups: { kind: CallKind; count: number }[] = [];
  for (const kind of calls) {
    const same = groups.find((group) => group.kind[0] === kind[0] && group.kind[1] === kind[1]);
    if (same) same.count++;
    else groups.push({ kind, count: 1 });
  }

  const counts = groups.map(({ kind: [verb, one, many], count }) => `${verb} ${counted(count, one, many)}`);
  return capitalized(counts.join(", "));
}
