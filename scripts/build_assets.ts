// Gathers the stylesheets and browser scripts into lib/render/assets.json, because a module run from JSR
// or from one bundled file cannot read files beside itself.
import { fileURLToPath } from "node:url";
import { updateGenerated } from "./generated_file.ts";

const templates = new URL("../templates/", import.meta.url);

function namesIn(folder: string, ending: string): string[] {
  return [...Deno.readDirSync(new URL(folder, templates))].map(({ name }) => name)
    .filter((name) => name.endsWith(ending)).sort();
}

async function bundled(name: string): Promise<[string, string]> {
  const source = fileURLToPath(new URL(`browser/${name}`, templates));
  const { success, stdout } = await new Deno.Command(Deno.execPath(), {
    args: ["bundle", "--quiet", "--minify", "--platform=browser", "--format=iife", source],
    stderr: "inherit",
  }).output();
  if (!success) throw new Error(`Cannot bundle "${source}"`);
  return [name.replace(".entry.ts", ".js"), new TextDecoder().decode(stdout)];
}

const read = (path: string): string => Deno.readTextFileSync(new URL(path, templates));
const assets = Object.fromEntries([
  ["style.css", namesIn("styles/", ".css").map((name) => read(`styles/${name}`)).join("\n")],
  ...namesIn("browser/", ".html").map((name) => [name, read(`browser/${name}`)]),
  ...await Promise.all(namesIn("browser/", ".entry.ts").map(bundled)),
]);
updateGenerated(new URL("../lib/render/assets.json", templates), assets, "assets");
