import { Kernel } from "../wasm/kernel.ts";
import binary from "./text_kernel.json" with { type: "json" };

/** Each of these takes its input's length, and gives its output's. */
interface Conversions {
  escapeHtml(length: number): number;
  escapeElementText(length: number): number;
  escapeJson(length: number): number;
  /** Gives -1 where it declines. */
  renderMarkdown(length: number): number;
}

interface Exports extends Conversions {
  outputStart(): number;
  deferredStart(): number;
  deferredCount: WebAssembly.Global;
  sawDollar: WebAssembly.Global;
}

const encoder = new TextEncoder();
let kernel: Kernel<Exports> | undefined;

export function textKernel(): Kernel<Exports> {
  return kernel ??= new Kernel(binary, {
    isSpace: (code: number) => /\s/.test(String.fromCodePoint(code)),
    isPunctuation: (code: number) => /[\p{P}\p{S}]/u.test(String.fromCodePoint(code)),
  });
}

/** Converts a text to UTF-8 output, which the next call overwrites. Undefined where the kernel declines. */
export function runTextKernel(text: string, conversion: keyof Conversions): Uint8Array | undefined {
  const kernel = textKernel();
  const { exports } = kernel;
  const room = kernel.view(exports.inputRoom(text.length * 3), text.length * 3);
  const length = exports[conversion](encoder.encodeInto(text, room).written);
  return length < 0 ? undefined : kernel.view(exports.outputStart(), length);
}
