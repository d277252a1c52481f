// Writes NOTICES.md, and the packed copy that the program carries, from the licences of the packages that the
// program and its pages import. With --check it only says whether they are stale.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { brotliCompressSync, brotliDecompressSync } from "node:zlib";
import { filesUnder } from "../lib/disk.ts";
import { compareText, fromBytes } from "../lib/text/strings.ts";
import { updateGenerated, updateGeneratedText } from "./generated_file.ts";
import browserLibraries from "./libraries/notices.json" with { type: "json" };
import { type Notice, readNotice } from "./libraries/notices.ts";
import { PROJECT } from "./run_deno.ts";

const TASK = "notices";
const PACKED = new URL("../lib/notices/notices.json", import.meta.url);

/** Where a package offers a choice, or names its licence only in its text. */
const CHOSEN_LICENCES: Record<string, string> = { dompurify: "Apache-2.0", jszip: "MIT", khroma: "MIT" };

/** Licences that let us ship the code under ours. Any other needs a decision. */
const PERMITTED = /^(MIT|ISC|0BSD|BSD-[23]-Clause|Apache-2\.0|Zlib|BlueOak-1\.0\.0|OFL-1\.1|CC-BY-4\.0)$/;

/** The part of `deno info --json` that is read here. */
interface ModuleGraph {
  modules: { npmPackage?: string }[];
  npmPackages: Record<string, { name: string; dependencies: string[]; localPath: string }>;
}

/** The graph of the program, the library and every browser script. */
function moduleGraph(): ModuleGraph {
  const scripts = filesUnder(join(PROJECT, "templates")).filter((path) => /\.(entry|frame)\.ts$/.test(path));
  const imports = ["main.ts", "lib/mod.ts", ...scripts.map((path) => `templates/${path}`)]
    .map((path) => `import "${pathToFileURL(join(PROJECT, path))}";`);

  const { success, stdout } = new Deno.Command(Deno.execPath(), {
    args: ["info", "--json", `data:text/javascript,${encodeURIComponent(imports.join(""))}`],
    cwd: PROJECT,
    stderr: "inherit",
  }).outputSync();
  if (!success) throw new Error("Cannot list the program's modules");
  return JSON.parse(fromBytes(stdout));
}

/** The imported packages and all that they depend on, apart from type declarations. */
function importedPackages(): Notice[] {
  const { modules, npmPackages } = moduleGraph();
  const isCode = (id: string): boolean => !id.startsWith("@types/");

  const ids = new Set(modules.flatMap(({ npmPackage }) => npmPackage ?? []).filter(isCode));
  for (const id of ids) {
    const { name, dependencies } = npmPackages[id]!;
    // The kernels hold some of this compiler's standard library, but nothing of what it depends on.
    if (name === "assemblyscript") continue;
    for (const dependency of dependencies.filter(isCode)) ids.add(dependency);
  }
  return [...ids].map((id) => readNotice(npmPackages[id]!.localPath));
}

function licenceOf({ name, license }: Notice): string {
  const licence = (CHOSEN_LICENCES[name] ?? license).replace(/^\((.*)\)$/, "$1");
  if (licence.split(" AND ").every((one) => PERMITTED.test(one))) return licence;
  throw new Error(`May we ship ${name} under "${licence}"? If so, say so in scripts/build_notices.ts.`);
}

function fenced(text: string): string {
  return `\`\`\`\`text\n${text.replace(/[ \t]+$/gm, "").trim()}\n\`\`\`\``;
}

/** Packages with the very same text share a section. */
function sections(notices: Notice[]): string[] {
  const sorted = notices.toSorted((a, b) => compareText(`${a.name} ${a.version}`, `${b.name} ${b.version}`));

  return [...Map.groupBy(sorted, ({ text, name }) => text || name).values()].map((group) => {
    const { name, text } = group[0]!;
    const lines = new Set(group.map((one) => `- ${one.name} ${one.version} (${licenceOf(one)})`));
    const heading = group.some((one) => one.name !== name) ? `${name} and others` : name;
    const body = text ? fenced(text) : "The package names its licence, and has no licence file.";
    return `### ${heading}\n\n${[...lines].join("\n")}\n\n${body}`;
  });
}

function noticesText(): string {
  return [
    "# Notices",
    "The licences of declaude and of what it ships. `deno task notices` makes this file.",
    "## declaude",
    fenced(Deno.readTextFileSync(join(PROJECT, "LICENSE"))),
    "## Deno",
    "The executables hold the Deno runtime, copyright the Deno authors, under the MIT licence, with V8 and the\n" +
    "other libraries that Deno is built from. See <https://github.com/denoland/deno>.",
    "## In the program and its pages",
    ...sections(importedPackages()),
    "## In the browser libraries",
    "An archive holds those of them that its pages need, in `assets/libraries`.",
    ...sections(browserLibraries),
  ].join("\n\n") + "\n";
}

/** Compares the text, because its compressed bytes may differ between releases of Deno. */
function isPacked(text: string): boolean {
  if (!existsSync(PACKED)) return false;
  const { brotli } = JSON.parse(Deno.readTextFileSync(PACKED));
  return brotliDecompressSync(Uint8Array.fromBase64(brotli)).toString() === text;
}

const text = noticesText();
updateGeneratedText(new URL("../NOTICES.md", import.meta.url), text, TASK);
if (!isPacked(text)) updateGenerated(PACKED, { brotli: brotliCompressSync(text).toString("base64") }, TASK);
