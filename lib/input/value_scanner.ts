import { Kernel } from "../base/kernel.ts";
import { LIMITS } from "../base/limits.ts";
import { DAMAGED, DEEP, END, LIST, MORE, STATE_BYTES } from "./scan_stops.ts";

const STOPS = { [MORE]: "more", [END]: "end", [LIST]: "list", [DAMAGED]: "damaged", [DEEP]: "deep" } as const;
export type ScanStop = typeof STOPS[keyof typeof STOPS];

interface Exports {
  scan(length: number, deepest: number, stopAtLists: boolean): keyof typeof STOPS;
  scanned: WebAssembly.Global;
}

/** The kernel gets a copy of the bytes, and a copy of this many stays in the processor's cache. */
const SLICE = 1 << 15;

let kernel: Kernel<Exports> | undefined;

/** Finds where a JSON object or array ends without parsing it, and can go on when more bytes arrive. */
export class ValueScanner {
  /** How many bytes of the value have been scanned. */
  length = 0;
  /** Kept here, as all scanners share the kernel. */
  #state = new Uint8Array(STATE_BYTES + LIMITS.jsonDepth);

  reset(): void {
    this.length = 0;
    this.#state.fill(0);
  }

  /** Scans on through `bytes`, which start with the value. */
  scan(bytes: Uint8Array, stopAtLists: boolean): ScanStop {
    kernel ??= new Kernel("scan");
    const { exports } = kernel;
    const start = this.#state.length + 2;
    const input = kernel.view(exports.inputRoom(start + SLICE), start + SLICE);
    input.set(this.#state);
    let stop: keyof typeof STOPS = MORE;
    while (stop === MORE && this.length < bytes.length) {
      const slice = bytes.subarray(this.length, this.length + SLICE);
      input.set(slice, start);
      stop = exports.scan(slice.length, LIMITS.jsonDepth, stopAtLists);
      this.length += exports.scanned.value;
    }
    this.#state.set(input.subarray(0, this.#state.length));
    return STOPS[stop];
  }
}
