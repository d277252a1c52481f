/** What every kernel exports. */
interface Common {
  memory: WebAssembly.Memory;
  inputRoom(size: number): number;
}

const modules = new Map<string, WebAssembly.Module>();

function compiled(base64: string): WebAssembly.Module {
  if (!modules.has(base64)) {
    // Pages run a kernel too, and older browsers lack `fromBase64`.
    const bytes = Uint8Array.fromBase64?.(base64) ??
      Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));
    modules.set(base64, new WebAssembly.Module(bytes));
  }
  return modules.get(base64)!;
}

/** A WebAssembly module, compiled from a `kernel/` folder, with a memory of its own. */
export class Kernel<Exports> {
  readonly exports: Exports & Common;
  #bytes: Uint8Array = new Uint8Array();

  /** `host` holds the functions that its host.ts declares. */
  constructor({ base64 }: { base64: string }, host: WebAssembly.ModuleImports = {}) {
    this.exports = new WebAssembly.Instance(compiled(base64), { host }).exports as unknown as
      & Exports
      & Common;
  }

  /** A view of its memory, valid until it is next called. */
  view(start: number, length: number): Uint8Array {
    // Growing the memory empties every view of it.
    if (this.#bytes.length === 0) this.#bytes = new Uint8Array(this.exports.memory.buffer);
    return this.#bytes.subarray(start, start + length);
  }

  /** Makes `bytes` the input of the next call, and gives their length. */
  hand(bytes: Uint8Array): number {
    this.view(this.exports.inputRoom(bytes.length), bytes.length).set(bytes);
    return bytes.length;
  }
}
