import { release } from "../memory.ts";
import { runTextKernel } from "./text_kernel.ts";

/** One call of the encoder costs about as much as encoding this many characters, so shorter texts are joined first. */
export const WORTH_A_CALL = 200;
/** A longer text is escaped in parts, as the kernel never gives memory back. */
const PART = 1 << 16;
/** A larger buffer is not kept for the next writer. */
const KEPT_BYTES = 8 << 20;

const encoder = new TextEncoder();
/** The last writer's buffer, for the next to reuse. */
let scratch: Uint8Array | undefined;

/**
 * Gathers pieces as UTF-8. Joining them as a string first is several times slower: one character outside
 * Latin-1 doubles the width of the whole string, and takes it off the encoder's quick path.
 */
export class ByteWriter {
  #bytes = scratch ?? new Uint8Array(1 << 16);
  #length = 0;
  #short = "";

  constructor() {
    scratch = undefined;
  }

  add(text: string): void {
    if (text.length < WORTH_A_CALL && this.#short.length < 16 * WORTH_A_CALL) {
      return void (this.#short += text);
    }
    this.#flush();
    this.#encode(text);
  }

  addBytes(bytes: Uint8Array): void {
    this.#flush();
    this.#reserve(bytes.length).set(bytes, this.#length);
    this.#length += bytes.length;
  }

  addEscaped(text: string, escape: "escapeHtml" | "escapeElementText" | "escapeJson"): void {
    for (let start = 0, end; start < text.length; start = end) {
      end = start + PART;
      if (end < text.length && text.codePointAt(end - 1)! > 0xffff) end++;
      this.addBytes(runTextKernel(text.slice(start, end), escape)!);
    }
  }

  /** All that was added. Nothing can be added after this. */
  finish(): Uint8Array {
    this.#flush();
    if (this.#bytes.length > KEPT_BYTES) return this.#bytes.subarray(0, this.#length);

    scratch = this.#bytes;
    return new Uint8Array(this.#bytes.subarray(0, this.#length));
  }

  #flush(): void {
    if (this.#short) this.#encode(this.#short);
    this.#short = "";
  }

  #encode(text: string): void {
    this.#length += encoder.encodeInto(text, this.#reserve(text.length * 3).subarray(this.#length)).written;
  }

  #reserve(more: number): Uint8Array {
    if (this.#length + more > this.#bytes.length) {
      const larger = new Uint8Array((this.#length + more) * 2);
      larger.set(this.#bytes.subarray(0, this.#length));
      release(this.#bytes);
      this.#bytes = larger;
    }
    return this.#bytes;
  }
}
