// Compiles each kernel to WebAssembly, into a JSON file beside its driver. With --names, profiles show
// their functions' names.
import { fileURLToPath } from "node:url";
import { main as compile } from "assemblyscript/asc";
import { readTextIfPresent } from "../lib/disk.ts";
import { updateGenerated } from "./generated_file.ts";

const root = new URL("../", import.meta.url);
const KERNELS = {
  "lib/markup/kernel": "lib/markup/text_kernel.json",
  "lib/search/kernel": "lib/search/index_kernel.json",
};
const OPTIONS = "-O3 --noAssert --enable simd --runtime stub --use abort= --outFile kernel.wasm";
// About 64-bit memories, and about vectors that the host never sees.
const MOOT_WARNINGS = [201, 112];

async function compiled(entry: string): Promise<string> {
  let binary = "";
  const { error, stderr } = await compile([
    entry,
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
  return binary;
}

for (const [folder, target] of Object.entries(KERNELS)) {
  updateGenerated(new URL(target, root), { base64: await compiled(`${folder}/entry.ts`) }, "kernels");
}
