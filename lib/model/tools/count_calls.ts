import { capitalized, counted } from "../../text/strings.ts";
import type { Deed } from "./view.ts";

/** Sums up a run of calls: `Ran 3 commands, wrote 1 file`. */
export function countCalls(deeds: Deed[]): string {
  const groups = Map.groupBy(deeds, (deed) => deed.join());
  const counts = Array.from(groups.values(), (same) => {
    const [verb, singular, plural] = same[0]!;
    return `${verb} ${counted(same.length, singular, plural)}`;
  });

  return capitalized(counts.join(", "));
}
