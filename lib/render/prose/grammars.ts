import { lookUp } from "../../json.ts";

// Each path is spelt out so that bundlers can follow it.
const FILES: Record<string, () => Promise<unknown>> = {
  "bash": () => import("prismjs/components/prism-bash.js"),
  "batch": () => import("prismjs/components/prism-batch.js"),
  "c": () => import("prismjs/components/prism-c.js"),
  "clike": () => import("prismjs/components/prism-clike.js"),
  "clojure": () => import("prismjs/components/prism-clojure.js"),
  "cpp": () => import("prismjs/components/prism-cpp.js"),
  "csharp": () => import("prismjs/components/prism-csharp.js"),
  "css": () => import("prismjs/components/prism-css.js"),
  "dart": () => import("prismjs/components/prism-dart.js"),
  "diff": () => import("prismjs/components/prism-diff.js"),
  "docker": () => import("prismjs/components/prism-docker.js"),
  "elixir": () => import("prismjs/components/prism-elixir.js"),
  "go": () => import("prismjs/components/prism-go.js"),
  "graphql": () => import("prismjs/components/prism-graphql.js"),
  "haskell": () => import("prismjs/components/prism-haskell.js"),
  "hcl": () => import("prismjs/components/prism-hcl.js"),
  "ini": () => import("prismjs/components/prism-ini.js"),
  "java": () => import("prismjs/components/prism-java.js"),
  "javascript": () => import("prismjs/components/prism-javascript.js"),
  "json": () => import("prismjs/components/prism-json.js"),
  "jsx": () => import("prismjs/components/prism-jsx.js"),
  "julia": () => import("prismjs/components/prism-julia.js"),
  "kotlin": () => import("prismjs/components/prism-kotlin.js"),
  "latex": () => import("prismjs/components/prism-latex.js"),
  "lua": () => import("prismjs/components/prism-lua.js"),
  "makefile": () => import("prismjs/components/prism-makefile.js"),
  "markdown": () => import("prismjs/components/prism-markdown.js"),
  "markup": () => import("prismjs/components/prism-markup.js"),
  "markup-templating": () => import("prismjs/components/prism-markup-templating.js"),
  "matlab": () => import("prismjs/components/prism-matlab.js"),
  "nginx": () => import("prismjs/components/prism-nginx.js"),
  "objectivec": () => import("prismjs/components/prism-objectivec.js"),
  "perl": () => import("prismjs/components/prism-perl.js"),
  "php": () => import("prismjs/components/prism-php.js"),
  "powershell": () => import("prismjs/components/prism-powershell.js"),
  "python": () => import("prismjs/components/prism-python.js"),
  "r": () => import("prismjs/components/prism-r.js"),
  "ruby": () => import("prismjs/components/prism-ruby.js"),
  "rust": () => import("prismjs/components/prism-rust.js"),
  "scala": () => import("prismjs/components/prism-scala.js"),
  "scss": () => import("prismjs/components/prism-scss.js"),
  "sql": () => import("prismjs/components/prism-sql.js"),
  "swift": () => import("prismjs/components/prism-swift.js"),
  "toml": () => import("prismjs/components/prism-toml.js"),
  "tsx": () => import("prismjs/components/prism-tsx.js"),
  "typescript": () => import("prismjs/components/prism-typescript.js"),
  "visual-basic": () => import("prismjs/components/prism-visual-basic.js"),
  "yaml": () => import("prismjs/components/prism-yaml.js"),
};

// These add themselves to one another, so they always come together and in this order. Otherwise colours
// would depend on which languages earlier pages happened to use.
const FOUNDATION = ["markup", "css", "clike", "javascript"];
const BUILT_ON: Record<string, string[]> = {
  cpp: ["c"],
  markdown: ["yaml"],
  objectivec: ["c"],
  php: ["markup-templating"],
  scala: ["java"],
  tsx: ["jsx", "typescript"],
};
const OTHER_NAMES: Record<string, string> = {
  html: "markup",
  svg: "markup",
  vue: "markup",
  xml: "markup",
  vba: "visual-basic",
};

/** The name of the Prism grammar for one of our languages; empty when there is none. */
export function grammarFor(language: string): string {
  return lookUp(OTHER_NAMES, language) ?? (lookUp(FILES, language) ? language : "");
}

/** Loads a grammar, and those it is built on, into the global `Prism`. */
export async function importGrammar(name: string): Promise<void> {
  for (const each of [...FOUNDATION, ...BUILT_ON[name] ?? [], name]) await FILES[each]!();
}
