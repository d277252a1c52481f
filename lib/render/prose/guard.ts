import type { Html } from "../../markup/html.ts";
import { causeOf } from "../../errors.ts";
import { LIMITS } from "../../limits.ts";
import { firstWords } from "../../text/strings.ts";
import { TIMED_OUT, withinTime } from "../../time_limit.ts";

/** After this many texts have run out of time, the rest of the page gets a tenth as long each. */
const PATIENCE = 2;

/** Keeps one page's rendering within the limits, over all attempts at it. */
export class Guard {
  /** The texts that are shown plainly, each with the warning to give. */
  readonly refused: Map<string, string> = new Map();
  #timeouts = 0;
  #inTimedPage = false;

  /** With `trustsCode` off, only a limit counts as a text's fault: other errors are a caller's to see. */
  constructor(private trustsCode: boolean) {}

  /** Renders a page under one time limit, as setting one for each of many texts would cost more than they do. */
  page<T>(render: () => T): T | typeof TIMED_OUT {
    this.#inTimedPage = true;
    try {
      return withinTime(LIMITS.renderMilliseconds, render);
    } finally {
      this.#inTimedPage = false;
    }
  }

  /** The HTML for a text, or undefined if it is too hard to render. */
  text(text: string, render: () => Html): Html | undefined {
    if (this.refused.size > 0 && this.refused.has(text)) return;
    try {
      if (text.length > LIMITS.markdownCharacters) throw new RangeError("it is too long");
      if (this.#inTimedPage) return render();
      const html = withinTime(LIMITS.renderMilliseconds / (this.#timeouts < PATIENCE ? 1 : 10), render);
      if (html !== TIMED_OUT) return html;
      this.#timeouts++;
      throw new RangeError("it takes too long");
    } catch (error) {
      if (!this.trustsCode && !(error instanceof RangeError)) throw error;
      this.refuse(text, error);
    }
  }

  refuse(text: string, error: unknown): undefined {
    this.refused.set(text, `"${firstWords(text, 40)}" is shown as plain text: ${causeOf(error)}`);
  }
}
