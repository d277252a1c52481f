import { capitalized, counted } from "../../text/strings.ts";
import type { Deed } from "./view.ts";

/** Sums up a run of calls: `Ran 3 commands, wrote 1 file`. */
export function tally(deeds: Deed[]): string {
  const groups = [...Map.groupBy(deeds, (deed) => deed.join()).values()];
  return capitalized(
    groups.map((same) => {
      const [verb, singular, plural] = same[0]!;
      return `${verb} ${counted(same.length, singular, plural)}`;
    }).join(", "),
  );
}
