import { fileURLToPath } from "node:url";
import { crc32 } from "node:zlib";
import { filesUnder } from "../disk.ts";
import { VERSION } from "../version.ts";

/** A larger file is a generated library, whose size is enough to tell a change. */
const LARGEST_READ = 300_000;

let checksum: number | undefined;

function checksumOf(paths: string[]): number {
  return paths.reduce((sum, path) => {
    const { size } = Deno.statSync(path);
    return crc32(size > LARGEST_READ && path.endsWith(".json") ? String(size) : Deno.readFileSync(path), sum);
  }, 0);
}

/** The source tree, or the one file that it was bundled into. */
function codeChecksum(): number {
  // A package in a registry cannot change without a new version.
  if (!import.meta.url.startsWith("file:")) return 0;

  const isBundle = !import.meta.url.endsWith("/lib/archive/code_version.ts");
  const path = fileURLToPath(isBundle ? import.meta.url : new URL("../", import.meta.url));
  // A program that uses the library may have narrow permissions, and should not be asked for more.
  if (Deno.permissions.querySync({ name: "read", path }).state !== "granted") return 0;

  const isCode = (name: string): boolean => /\.(ts|json)$/.test(name);
  return checksumOf(isBundle ? [path] : filesUnder(path).filter(isCode).map((name) => path + name));
}

/** Tells this program's code from any other, so that a change to it reaches existing archives. */
export function codeVersion(): string {
  return `${VERSION}+${(checksum ??= codeChecksum()).toString(16)}`;
}
