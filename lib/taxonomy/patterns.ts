import { Halt } from "../errors.ts";
import { asObject, asObjects } from "../json.ts";
import { LIMITS } from "../limits.ts";
import { firstWords, oneLine } from "../text/strings.ts";
import { TIMED_OUT, withinTime } from "../time_limit.ts";
import { PRESETS } from "./presets.ts";
import type { Category, Pattern } from "./rules.ts";
import { TITLE } from "./signal.ts";
import type { Passage } from "./window.ts";

/** What each chat adds to the time that a table's patterns may take; a sound pattern needs a thousandth of it. */
const MILLISECONDS_PER_CHAT = 50;

export const TOO_SLOW =
  "takes too long. Simplify it: a repeat inside a repeat, such as (a+)+, is the usual cause.";

export interface PatternHit {
  category: Category;
  pattern: Pattern;
  place: string;
  excerpt: string;
}

export function compilePattern(source: string): RegExp {
  // Unicode mode is slower and refuses harmless escapes such as \-, so it is on only where it is needed.
  return new RegExp(source, /\\[pPu]\{|[\u{10000}-\u{10ffff}]/u.test(source) ? "imu" : "im");
}

function builtInSources(): Set<unknown> {
  const categories = Object.values(PRESETS).flatMap((preset) => asObjects(asObject(preset).categories));
  return new Set(categories.flatMap(({ patterns }) => asObjects(patterns).map(({ regex }) => regex)));
}

let trusted: Set<unknown> | undefined;

/** Setting a time limit costs more than the presets' patterns do, and those are known to be quick. */
function isBuiltIn(source: string): boolean {
  return (trusted ??= builtInSources()).has(source);
}

/** Whether a pattern stalls on the short repetitive texts that usually bring out endless backtracking. */
export function stalls(source: string): boolean {
  if (isBuiltIn(source)) return false;
  const regex = compilePattern(source);
  const units = new Set([...source.slice(0, 200), "a", "1", " ", "\n", "word "]);
  const tryAll = (): void => units.forEach((unit) => regex.test(`${unit.repeat(40)}\0`));
  return withinTime(LIMITS.patternMilliseconds, tryAll) === TIMED_OUT;
}

function excerptOf(text: string, match: RegExpExecArray): string {
  const before = /\S* ?\S*$/.exec(text.slice(Math.max(0, match.index - 24), match.index))![0];
  return firstWords(before + text.slice(match.index, match.index + 80).split("\n")[0], 48);
}

/** Makes a function that finds each pattern's match in the title and its first match elsewhere. */
export function patternFinder(categories: Category[]): (passages: Passage[]) => PatternHit[] {
  const compiled = categories.flatMap((category) =>
    category.patterns.map((pattern) => ({ category, pattern, regex: compilePattern(pattern.regex) }))
  );
  let running = compiled[0]!;
  const find = (passages: Passage[]): PatternHit[] => {
    const hits: PatternHit[] = [];
    for (running of compiled) {
      for (const { place, text } of passages) {
        const match = running.regex.exec(text);
        if (!match) continue;
        hits.push({
          category: running.category,
          pattern: running.pattern,
          place,
          excerpt: excerptOf(text, match),
        });
        if (place !== TITLE) break;
      }
    }
    return hits;
  };
  if (compiled.every(({ pattern }) => isBuiltIn(pattern.regex))) return find;

  let allowance: number = LIMITS.patternMilliseconds;
  let failure: Halt | undefined;
  return (passages) => {
    if (failure) throw failure;
    const started = performance.now();
    const hits = withinTime(Math.ceil(allowance), () => find(passages));
    const left = Math.max(0, allowance - (performance.now() - started));
    allowance = Math.min(LIMITS.patternMilliseconds, left + MILLISECONDS_PER_CHAT);
    if (hits !== TIMED_OUT) return hits;
    throw failure = new Halt(
      `The pattern /${
        oneLine(running.pattern.regex)
      }/ of the category "${running.category.name}" ${TOO_SLOW}`,
    );
  };
}
