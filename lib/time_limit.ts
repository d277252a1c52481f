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
    const start = processorTime();
    const result = withinClockTime(clockLimit, work);
    if (result !== TIMED_OUT || processorTime() - start >= milliseconds * 0.75) return result;
  }
}
