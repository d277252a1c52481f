import process from "node:process";
import { createContext, Script } from "node:vm";

/** What `withinTime` gives when the work was stopped. */
export const TIMED_OUT: unique symbol = Symbol("timed out");

let runner: { script: Script; context: { work?: () => unknown } } | undefined;

/** The milliseconds for which this thread has run. Some versions of Deno count only the whole process. */
export function processorTime(): number {
  const { user, system } = (process.threadCpuUsage ?? process.cpuUsage)();
  return (user + system) / 1000;
}

/** The last reading of `processorTime`, and when it was taken. */
let reading = { time: 0, at: -Infinity };

/** The processor time of at most `milliseconds` ago. Reading it costs more than most texts take to render. */
function recentProcessorTime(milliseconds: number): number {
  const now = performance.now();
  if (now - reading.at > milliseconds) reading = { time: processorTime(), at: now };
  return reading.time;
}

function withinClockTime<T>(milliseconds: number, work: () => T): T | typeof TIMED_OUT {
  runner ??= { script: new Script("work()"), context: createContext({}) };
  runner.context.work = work;
  try {
    return runner.script.runInContext(runner.context, { timeout: milliseconds, displayErrors: false });
  } catch (error) {
    if ((error as { code?: string }).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return TIMED_OUT;
    throw error;
  } finally {
    runner.context.work = undefined;
  }
}

/**
 * Runs synchronous work and stops it, even inside a regular expression, once it has used its processor time.
 * When the clock ran out because the computer slept or was busy, the work starts again.
 */
export function withinTime<T>(milliseconds: number, work: () => T): T | typeof TIMED_OUT {
  for (let clockLimit = milliseconds;; clockLimit *= 2) {
    const start = recentProcessorTime(milliseconds / 20);
    const result = withinClockTime(clockLimit, work);
    if (result !== TIMED_OUT || processorTime() - start >= milliseconds * 0.75) return result;
  }
}
