import { writeAll } from "../disk.ts";
import { unicodeEscape } from "../json.ts";
import type { Report } from "../errors.ts";
import { toBytes } from "../text/strings.ts";

const BAR_WIDTH = 30;
const REDRAW_MILLISECONDS = 80;

function write(stream: Pick<Deno.FsFile, "writeSync">, text: string): void {
  try {
    writeAll(stream, toBytes(text));
  } catch (error) {
    // The reader has seen enough, as `head` does.
    if (!(error instanceof Deno.errors.BrokenPipe)) throw error;
  }
}

/** Text from an export or a file name cannot steer the terminal. */
function inert(text: string): string {
  return text.replace(/[^\P{Cc}\n]|[\u202a-\u202e\u2066-\u2069]/gu, " ");
}

/** Results go to standard output; progress, warnings and errors to standard error. */
export class Terminal implements Report {
  /** Whether anything has failed. */
  failed = false;
  quiet = false;
  #barDrawnAt = 0;
  #interactive = Deno.stderr.isTerminal();

  #clearBar(): void {
    if (this.#barDrawnAt) write(Deno.stderr, "\r\x1b[K");
    this.#barDrawnAt = 0;
  }

  print(text: string): void {
    this.#clearBar();
    write(Deno.stdout, `${inert(text)}\n`);
  }

  /** Prints JSON with every control character escaped, so that it is both exact and harmless. */
  printJson(json: string): void {
    this.print(
      json.trimEnd().replace(/[\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g, unicodeEscape),
    );
  }

  /** A remark beside the results. */
  note(text: string): void {
    this.#clearBar();
    write(Deno.stderr, `${inert(text)}\n`);
  }

  warn = (message: string): void => this.note(`Warning: ${message.replaceAll("\n", " ")}`);

  fail = (message: string): void => {
    this.failed = true;
    this.note(`Error: ${message.replaceAll("\n", " ")}`);
  };

  progress = (fraction: number): void => {
    if (!this.#interactive || this.quiet || Date.now() - this.#barDrawnAt < REDRAW_MILLISECONDS) return;
    this.#barDrawnAt = Date.now();
    const bar = "█".repeat(Math.round((fraction || 0) * BAR_WIDTH)).padEnd(BAR_WIDTH, "░");
    write(Deno.stderr, Number.isNaN(fraction) ? "\rReading…" : `\r${bar} ${Math.floor(fraction * 100)}%`);
  };
}
