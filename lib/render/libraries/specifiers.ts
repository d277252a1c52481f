// Which library an import or a CDN address asks for.
import { describeLibrary, LIBRARY_NAMES, type LibraryName } from "./catalog.ts";

/** An import or address, taken apart. */
export interface PackageRequest {
  /** In lower case, such as `react-dom`. */
  name: string;
  /** Empty when it names none. */
  version: string;
  /** What follows the name and version, without a leading slash. */
  subpath: string;
}

const NPM_NAME = /^(?<name>(?:@[^/]*\/)?[^/@]+)(?:@(?<version>[^/]*))?\/?(?<subpath>.*)/;
const NPM_CDN = /^(?:unpkg\.com|(?:cdn|fastly)\.jsdelivr\.net\/npm|esm\.(?:sh|run)|cdn\.skypack\.dev)\//;
const FOLDER_CDN =
  /^(?:[\w.]+\/ajax\/libs|\w+\.bootstrapcdn\.com)\/(?<name>[^/]+)\/(?<version>[^/]+)\/(?<subpath>.*)/;

/** Hosts that serve one library. */
const OWN_HOSTS = new Map([
  ["cdn.plot.ly", "plotly"],
  ["cdn.sheetjs.com", "xlsx"],
  ["cdn.tailwindcss.com", "tailwindcss"],
  ["code.jquery.com", "jquery"],
  ["d3js.org", "d3"],
  ["kit.fontawesome.com", "font-awesome"],
  ["threejs.org", "three"],
  ["use.fontawesome.com", "font-awesome"],
]);

/** From this release on, three.js lights and colours a scene differently. */
const FIRST_MODERN_THREE = 152;

// As alternatives in one pattern, these two take four times as long.
const IMPORTED = /\b(?:from|import|require)\s*(?:\(\s*)?["'`]([^"'`\s]{1,200})["'`]/g;
const ADDRESS = /\/\/(?<=["'`=(](?:https?:)?..)[^"'`\s<>)]{1,300}/g;

export function isAddress(specifier: string): boolean {
  return /^(https?:)?\/\//i.test(specifier);
}

/** The package that an import or address names; undefined for a relative path or an unknown host. */
export function parseSpecifier(specifier: string): PackageRequest | undefined {
  if (!isAddress(specifier)) {
    // Build scripts often spell out where a global package is installed.
    const bare = specifier.replace(/^.*\/node_modules\//, "");
    return /^[./]/.test(bare) ? undefined : parseWith(NPM_NAME, bare);
  }

  const address = specifier.replace(/^[^/]*\/\/|[?#].*/g, "");
  if (NPM_CDN.test(address)) return parseWith(NPM_NAME, address.replace(NPM_CDN, ""));

  const [host = "", ...path] = address.split("/");
  const name = OWN_HOSTS.get(host);
  return name ? { name, version: "", subpath: path.join("/") } : parseWith(FOLDER_CDN, address);
}

function parseWith(pattern: RegExp, text: string): PackageRequest | undefined {
  const { name, version = "", subpath = "" } = pattern.exec(text)?.groups ?? {};
  return name ? { name: name.toLowerCase(), version, subpath } : undefined;
}

/** A bare import of three.js gets r128, as it did on claude.ai. */
function threeFor(version: string, specifier: string): LibraryName {
  const release = Number(/^(?:r|\^?0\.)?(\d+)/.exec(version)?.[1] ?? (isAddress(specifier) ? Infinity : 0));
  return release < FIRST_MODERN_THREE ? "three-r128" : "three";
}

/** The library that serves an import or address, whatever version it asks for. */
export function libraryFor(specifier: string): LibraryName | undefined {
  const request = parseSpecifier(specifier);
  if (!request) return;

  const { name, version } = request;
  if (name === "three" || name === "three.js") return threeFor(version, specifier);
  return LIBRARY_NAMES.find((library) => library === name || describeLibrary(library).aliases?.test(name));
}

/** The libraries that a script, page or stylesheet names. */
export function librariesIn(code: string): LibraryName[] {
  const specifiers = new Set([
    ...Array.from(code.matchAll(IMPORTED), (match) => match[1]!),
    ...code.match(ADDRESS) ?? [],
  ]);
  return [...new Set([...specifiers].flatMap((specifier) => libraryFor(specifier) ?? []))];
}
