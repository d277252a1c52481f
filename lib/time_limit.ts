import { createContext, Script } from "node:vm";

/** What `withinTime` gives when the work was stopped. */
export const TIMED_OUT: unique symbol = Symbol("timed out");

let runner: { script: Script; context: { work?: () => unknown } } | undefined;

/** Runs synchronous work and stops it, even inside a regular expression, once the time is up. */
export function withinTime<T>(milliseconds: number, work: () => T): T | typeof TIMED_OUT {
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
