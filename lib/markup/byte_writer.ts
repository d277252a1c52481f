import { release } from "../memory.ts";
import { runTextKernel } from "./text_kernel.ts";

/** One call of the encoder costs about as much as encoding this many characters, so shorter texts are joined first. */
export const WORTH_A_CALL = 200;
/** A longer text is escaped in parts, as the kernel never gives memory back. */
const PART = 1 << 16;
/** The size of the first buffer, which is kept for the next writer. */
const FIRST_BYTES = 2 << 20;
/** The least size of each further one. Only memory this large goes back to the system once it is freed. */
const FURTHER_BYTES = 33 << 20;

const encoder = new TextEncoder();
/** The last writer's buffer, for the next to reuse. */
let scratch: Uint8Array | undefined;

/**
 * Gathers pieces as UTF-8. Joining them as a string first is several times slower: one character outside
 * Latin-1 doubles the width of the whole string, and takes it off the encoder's quick path.
 */
export class ByteWriter {
  #bytes = scratch ?? new Uint8Array(FIRST_BYTES);
  #length = 0;
  /** What the earlier buffers hold. */
  #filled: Uint8Array[] = [];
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
    const pieces = [...this.#filled, this.#bytes.subarray(0, this.#length)];
    const whole = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));

    let at = 0;
    for (const piece of pieces) {
      whole.set(piece, at);
      at += piece.length;
      if (piece === pieces[0]) scratch = new Uint8Array(piece.buffer as ArrayBuffer);
      else release(piece);
    }
    return whole;
  }

  #flush(): void {
    if (this.#short) this.#encode(this.#short);
    this.#short = "";
  }

  #encode(text: string): void {
    const room = this.#reserve(text.length * 3).subarray(this.#length);
    this.#length += encoder.encodeInto(text, room).written;
  }

  #reserve(more: number): Uint8Array {
    if (this.#length + more > this.#bytes.length) {
      this.#filled.push(this.#bytes.subarray(0, this.#length));
      this.#bytes = new Uint8Array(Math.max(more, FURTHER_BYTES));
      this.#length = 0;
    }
    return this.#bytes;
  }
}
