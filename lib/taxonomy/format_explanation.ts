import { counted, oneLine } from "../text/strings.ts";
import { describeSignal, type Explanation } from "./explain.ts";
import type { Candidate } from "./select.ts";

function candidateLines({ name, rank, score, signals, lost }: Candidate): string[] {
  return [
    "",
    oneLine(
      `${name} (rank ${rank}, ${counted(score, "point")}): ${lost ? `not assigned, ${lost}` : "assigned"}`,
    ),
    ...signals.map((signal) => {
      const note = signal.note && ` (${oneLine(signal.note)})`;
      return `  ${signal.points ? "+" : " "}${signal.points}  ${signal.kind}: ${
        describeSignal(signal)
      }${note}`;
    }),
  ];
}

/** An explanation as lines for a terminal: the result, then each signal of the winners and the losers. */
export function formatExplanation({ categories, reasons, candidates }: Explanation): string {
  const summary = categories.map((name) => oneLine(`${name}: ${reasons[name]}`));
  return [...summary, ...candidates.flatMap(candidateLines)].join("\n");
}
