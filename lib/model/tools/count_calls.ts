import { capitalized, counted } from "../../text/strings.ts";
import type { Deed } from "./view.ts";

/** Sums up a run of calls: `Ran 3 commands, wrote 1 file`. */
export function countCalls(deeds: Deed[]): string {
  const kinds: { deed: Deed; count: number }[] = [];
  for (const deed of deeds) {
    const same = kinds.find((kind) => kind.deed[0] === deed[0] && kind.deed[1] === deed[1]);
    if (same) same.count++;
    else kinds.push({ deed, count: 1 });
  }

  const counts = kinds.map(({ deed: [verb, one, many], count }) => `${verb} ${counted(count, one, many)}`);
  return capitalized(counts.join(", "));
}
