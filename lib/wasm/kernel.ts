/** What every kernel exports. */
interface Common {
  memory: WebAssembly.Memory;
  inputRoom(size: number): number;
}

const modules = new Map<string, WebAssembly.Module>();

/** A WebAssembly module, compiled from a `kernel/` folder, with a memory of its own. */
export class Kernel<Exports> {
  readonly exports: Exports & Common;
  #bytes: Uint8Array = new Uint8Array();

  /** `host` holds the functions that its host.ts declares. */
  constructor({ base64 }: { base64: string }, host: WebAssembly.ModuleImports = {}) {
    const module = modules.getOrInsertComputed(
      base64,
      () => new WebAssembly.Module(Uint8Array.fromBase64(base64)),
    );
    this.exports = new WebAssembly.Instance(module, { host }).exports as unknown as Exports & Common;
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
