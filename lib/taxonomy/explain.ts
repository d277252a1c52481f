import { oneLine } from "../text/strings.ts";
import type { Conversation } from "../model/types.ts";
import { overrideFor } from "./overrides.ts";
import type { Rules } from "./rules.ts";
import { type Candidate, select } from "./select.ts";
import { describePoints, type Signal } from "./signal.ts";
import { scanWindowOf } from "./window.ts";

const SIGNALS_IN_A_REASON = 3;

/** Which categories a chat gets, and why. */
export interface Explanation {
  /** One or two names, or the fallback alone. */
  categories: string[];
  /** For each of them, one line on why. */
  reasons: Record<string, string>;
  /** Every category that had a signal, the winners first. */
  candidates: Candidate[];
}

/** Such as `"flask" in the title`. */
export function describeSignal({ kind, rule, place }: Signal): string {
  const what = kind === "code block" ? `${rule} code` : kind === "pattern" ? rule : `"${rule}"`;
  return oneLine(`${what} in ${/(title|summary)$/.test(place) ? "the " : ""}${place}`);
}

function reasonFor({ score, signals }: Candidate): string {
  const counting = signals.filter(({ points }) => points > 0);
  const more = counting.length - SIGNALS_IN_A_REASON;
  const shown = counting.slice(0, SIGNALS_IN_A_REASON).map(describeSignal).join(", ");
  return `${describePoints(score)}: ${shown}${more > 0 ? ` and ${more} more` : ""}`;
}

function reasonsFor(candidates: Candidate[], fallback: string): [string, string][] {
  const winners = candidates.filter(({ lost }) => !lost);
  if (winners.length === 0) return [[fallback, "No other category matches"]];
  return winners.map((winner) => [winner.name, reasonFor(winner)]);
}

/** Categorises a chat and says why. Throws a `Failure` when a pattern of the rules takes too long. */
export function explain(conversation: Conversation, rules: Rules): Explanation {
  const candidates = select(scanWindowOf(conversation), rules);

  const override = overrideFor(rules, conversation.uuid);
  if (override) {
    for (const candidate of candidates) {
      candidate.lost = override.includes(candidate.name) ? "" : candidate.lost || "overridden";
    }
  }

  const reasons = override?.map((name): [string, string] => [name, "Set by an override in the rules"]) ??
    reasonsFor(candidates, rules.fallback);
  return { categories: reasons.map(([name]) => name), reasons: Object.fromEntries(reasons), candidates };
}
