import type { Report } from "../errors.ts";
import type { Item } from "../model/types.ts";

/** The downloads that hold something for the archive, by the name that a manifest gives them. */
const KINDS = new Map<string, Item["kind"]>([
  ["conversations", "chat"],
  ["projects", "project"],
  ["memories", "memory"],
  ["frames", "frame"],
  ["design_chats", "design"],
  ["feedback", "reflection"],
]);

/** A file that was read, and the kind of thing that it held. */
export interface SeenFile {
  name: string;
  kind?: Item["kind"];
}

const NEXT_STEP = "Download it into the same folder and run again.";

/** Names the downloads that the manifest lists, or the numbering implies, but that were not given. */
export function reportMissingParts(listed: string[], seen: SeenFile[], report: Report): void {
  const categoryOf = (part: string): string => part.replace(/-\d+\.zip$/, "");
  for (const [category, parts] of Map.groupBy(listed, categoryOf)) {
    const kind = KINDS.get(category);
    // Downloads get renamed and unpacked, so files of the right kind count as well as names.
    if (!kind || seen.filter((file) => file.kind === kind).length >= parts.length) continue;
    for (const part of parts) {
      if (seen.some(({ name }) => name.includes(part.replace(/\.zip$/, "")))) continue;
      report.fail(`"${part}" is missing: the export's manifest lists it. ${NEXT_STEP}`);
    }
  }
  if (listed.length) return;
  const numbers = seen.flatMap(({ name }) => /(?:^|[\\/])conversations-(0\d\d)\b/.exec(name)?.[1] ?? []).map(
    Number,
  );
  for (let number = 0; number < Math.max(...new Set(numbers)); number++) {
    if (numbers.includes(number)) continue;
    const message = `"conversations-${
      String(number).padStart(3, "0")
    }.zip" is missing, though a later part is here. ${NEXT_STEP}`;
    // Someone may be adding the parts one at a time.
    if (number < Math.min(...new Set(numbers))) report.warn(message);
    else report.fail(message);
  }
}
