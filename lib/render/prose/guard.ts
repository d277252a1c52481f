import { causeOf } from "../../errors.ts";
import { LIMITS } from "../../limits.ts";
import { firstWords } from "../../text/strings.ts";
import { TIMED_OUT, withinTime } from "../../time_limit.ts";

/** After this many texts have run out of time, the rest of the page gets a tenth as long each. */
const FULL_TIMEOUTS = 2;

/** Keeps one page's rendering within the limits. */
export class Guard {
  /** The warning for each text that is shown plainly. */
  readonly warnings: Map<string, string> = new Map();
  #timeouts = 0;
  #inTimedPage = false;

  /** `runsCallerCode` lets errors other than a broken limit through, since they may be the caller's own. */
  constructor(private runsCallerCode: boolean) {}

  /** Renders a page under one time limit, which is cheaper than a limit for each text. */
  page<T>(render: () => T): T | typeof TIMED_OUT {
    this.#inTimedPage = true;
    try {
      return withinTime(LIMITS.renderMilliseconds, render);
    } finally {
      this.#inTimedPage = false;
    }
  }

  /** What `render` makes of a text, or undefined if it is too hard to render. */
  text<T>(text: string, render: () => T): T | undefined {
    if (this.warnings.size > 0 && this.warnings.has(text)) return;
    try {
      if (text.length > LIMITS.markdownCharacters) throw new RangeError("it is too long");
      if (this.#inTimedPage) return render();

      const result = withinTime(
        LIMITS.renderMilliseconds / (this.#timeouts < FULL_TIMEOUTS ? 1 : 10),
        render,
      );
      if (result !== TIMED_OUT) return result;
      this.#timeouts++;
      throw new RangeError("it takes too long");
    } catch (error) {
      if (this.runsCallerCode && !(error instanceof RangeError)) throw error;
      this.warnings.set(text, `"${firstWords(text, 40)}" is shown as plain text: ${causeOf(error)}`);
    }
  }
}
