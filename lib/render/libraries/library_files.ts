import { brotliDecompressSync } from "node:zlib";
import type { OutputFile } from "../../disk.ts";
import { type LibraryName, libraryPath, withDependencies } from "./catalog.ts";
import { PACKED } from "./generated/index.ts";

/** A library as a classic script, which adds a CommonJS factory to `globalThis.declaudeLibraries`. */
export async function libraryScript(name: LibraryName): Promise<Uint8Array> {
  const { default: { brotli } } = await PACKED[name]();
  return brotliDecompressSync(Uint8Array.fromBase64(brotli));
}

/** The files of these libraries and of those that they import. */
export async function* libraryFiles(names: Iterable<string>): AsyncIterable<OutputFile> {
  for (const name of withDependencies(names)) {
    yield { path: libraryPath(name), content: await libraryScript(name) };
  }
}
