// Compiles kernels/*.entry.ts to WebAssembly, into lib/base/kernels.json. With --names, profiles show
// their functions' names.
import { fileURLToPath } from "node:url";
import { main as compile } from "assemblyscript/asc";
import { readTextIfPresent } from "../lib/base/disk.ts";
import { updateGenerated } from "./generated_file.ts";

const root = new URL("../", import.meta.url);
const OPTIONS = "-O3 --noAssert --enable simd --runtime stub --use abort= --outFile kernel.wasm";
// About 64-bit memories, and about vectors that the host never sees.
const MOOT_WARNINGS = [201, 112];

async function compiled(entry: string): Promise<[string, string]> {
  let binary = "";
  const { error, stderr } = await compile([
    `kernels/${entry}`,
    ...MOOT_WARNINGS.map((code) => `--disableWarning=${code}`),
    ...OPTIONS.split(" "),
    ...Deno.args.includes("--names") ? ["--debug"] : [],
  ], {
    // Deno wants an import's extension, and AssemblyScript adds its own.
    readFile: (path) =>
      readTextIfPresent(fileURLToPath(new URL(path, root)))?.replaceAll('.ts";', '";') ?? null,
    writeFile: (_, content) => void (binary = (content as Uint8Array).toBase64()),
  });
  if (error || stderr.toString()) throw new Error(`Cannot compile "${entry}":\n${stderr}`);
  return [entry.replace(".entry.ts", ""), binary];
}

const kernels: [string, string][] = [];
for (const name of [...Deno.readDirSync(new URL("kernels", root))].map(({ name }) => name).sort()) {
  if (name.endsWith(".entry.ts")) kernels.push(await compiled(name));
}
updateGenerated(new URL("lib/base/kernels.json", root), Object.fromEntries(kernels), "kernels");
