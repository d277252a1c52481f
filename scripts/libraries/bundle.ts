import { existsSync } from "node:fs";
import { builtinModules, createRequire } from "node:module";
import { describeLibrary, type LibraryName } from "../../lib/render/libraries/catalog.ts";
import { libraryFor } from "../../lib/render/libraries/specifiers.ts";
import { licenceComment, packageFolderOf } from "./notices.ts";

/** A built library. */
export interface Bundle {
  name: LibraryName;
  /** The file as an archive holds it. */
  script: string;
  /** The folders of the packages that have code in it. */
  packages: string[];
}

// esbuild is installed with the libraries, so its own types are out of reach.
interface PluginBuild {
  onResolve(options: { filter: RegExp }, resolve: (args: { path: string }) => object | undefined): void;
  onLoad(options: { filter: RegExp; namespace?: string }, load: (args: { path: string }) => object): void;
}

interface BuildResult {
  outputFiles: { text: string }[];
  metafile: { outputs: Record<string, { inputs: Record<string, { bytesInOutput: number }> }> };
}

/** Libraries that must find the real module where others get an empty one. */
const NODE_STAND_INS: Partial<Record<LibraryName, Record<string, string>>> = {
  node: { buffer: "./node_modules/buffer/index.js" },
  tailwind: { fs: "./entries/tailwind_fs.cjs", path: "./node_modules/path-browserify/index.js" },
};

/** Leaves out the libraries that this one needs, and what only Node has. */
function resolveImports(name: LibraryName, folder: string, build: PluginBuild): void {
  const { needs = [] } = describeLibrary(name);
  build.onResolve({ filter: /^[^./]/ }, ({ path }) => {
    if (needs.includes(libraryFor(path) ?? "")) return { path, external: true };

    const standIn = NODE_STAND_INS[name]?.[path];
    if (standIn) return { path: Deno.realPathSync(`${folder}/${standIn}`) };
    if (path.startsWith("node:") || builtinModules.includes(path)) return { path, namespace: "empty" };
  });
  build.onLoad({ filter: /./, namespace: "empty" }, () => ({ contents: "" }));
}

/** Makes a stylesheet a string that holds its WOFF2 fonts, and drops the older font formats. */
function embedFonts(build: PluginBuild): void {
  build.onLoad({ filter: /\.css$/ }, ({ path }) => {
    const font = (file: string): string =>
      Deno.readFileSync(`${path.replace(/[^/\\]*$/, "")}${file}`).toBase64();
    const contents = Deno.readTextFileSync(path)
      .replace(/,\s*url\([^)]*\.(woff|ttf)\) format\("\w+"\)/g, "")
      .replace(/url\(([^)]*\.woff2)\)/g, (_, file) => `url(data:font/woff2;base64,${font(file)})`);
    return { contents, loader: "text" };
  });
}

function entryOf(name: LibraryName, folder: string): object {
  const file = `${folder}/entries/${name}.cjs`;
  if (existsSync(file)) return { entryPoints: [file] };

  // Without the mark of an ES module, a default import gets the whole library too.
  const contents = `const library = require("${name}");
    module.exports = library.__esModule ? { ...library } : library;`;
  return { stdin: { contents, resolveDir: folder } };
}

/** Bundles one library from the packages installed in `folder`. */
export async function bundleLibrary(name: LibraryName, folder: string): Promise<Bundle> {
  const esbuild = createRequire(`${folder}/`)("esbuild");
  const { outputFiles, metafile }: BuildResult = await esbuild.build({
    ...entryOf(name, folder),
    absWorkingDir: folder,
    bundle: true,
    minify: true,
    format: "cjs",
    platform: "browser",
    mainFields: ["browser", "module", "main"],
    target: "es2022",
    legalComments: "none",
    define: { "process.env.NODE_ENV": '"production"', global: "globalThis", __dirname: '"/"' },
    metafile: true,
    write: false,
    logLevel: "error",
    plugins: [
      { name: "imports", setup: (build: PluginBuild) => resolveImports(name, folder, build) },
      { name: "fonts", setup: embedFonts },
    ],
  });

  const inputs = Object.entries(Object.values(metafile.outputs)[0]!.inputs);
  const used = inputs.filter(([path, { bytesInOutput }]) =>
    bytesInOutput > 0 && path.startsWith("node_modules")
  );
  const packages = [...new Set(used.flatMap(([path]) => packageFolderOf(`${folder}/${path}`) ?? []))];

  // `<!--` would upset an HTML parser where the script stands inline.
  const code = outputFiles[0]!.text.replace(/(?<!\(\?)<!--/g, "\\x3C!--");
  const script = `${licenceComment(packages)}\n` +
    `(globalThis.declaudeLibraries ??= {})["${name}"] = function (module, exports, require) {\n${code}};\n`;
  return { name, script, packages };
}
