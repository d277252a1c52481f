import type { Bundle } from "./bundle.ts";

/** A package's licence, and the libraries that hold its code. */
export interface Notice {
  name: string;
  version: string;
  /** An SPDX expression; empty when the package states none. */
  license: string;
  /** Its licence and notice files; empty when it has none. */
  text: string;
  libraries: string[];
}

/** The folder of the npm package that holds a file. */
export function packageFolderOf(path: string): string | undefined {
  return /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0];
}

/** Its licence and notice files, or else the licence section of its README. */
function licenceText(folder: string): string {
  const names = [...Deno.readDirSync(folder)].filter((file) => !file.isDirectory).map((file) => file.name)
    .sort();
  const textsOf = (pattern: RegExp): string[] =>
    names.filter((name) => pattern.test(name)).map((name) =>
      Deno.readTextFileSync(`${folder}/${name}`).trim()
    );

  const [readme = ""] = textsOf(/^readme/i);
  const section = /^#* *licen[cs]e\b.*\s+[-=]*\s*([^]*)/im.exec(readme)?.[1] ?? "";
  return (textsOf(/^(licen[cs]e|copying|notice)/i).join("\n\n") || section).replaceAll("\r", "");
}

/** The notice of the package in a folder, as yet without libraries. */
export function readNotice(folder: string): Notice {
  const { name, version, license, licenses } = JSON.parse(Deno.readTextFileSync(`${folder}/package.json`));
  return {
    name,
    version,
    license: license ?? licenses?.[0]?.type ?? "",
    text: licenceText(folder),
    libraries: [],
  };
}

function idOf({ name, version }: Notice): string {
  return `${name}@${version}`;
}

function byId(a: Notice, b: Notice): number {
  return idOf(a) < idOf(b) ? -1 : 1;
}

/** A comment that carries the packages' licences into every archive that holds their code. */
export function licenceComment(packages: string[]): string {
  const texts = packages.map(readNotice).sort(byId).map((notice) =>
    `${idOf(notice)} (${notice.license})\n\n${notice.text}`
  );
  return `/*!\n${texts.join("\n\n").replaceAll("*/", "* /").replace(/<(?=!--|\/?script)/gi, "< ")}\n*/`;
}

/** One notice for each package that has code in some bundle. */
export function noticesOf(bundles: Bundle[]): Notice[] {
  const notices = new Map<string, Notice>();
  for (const { name, packages } of bundles) {
    for (const notice of packages.map(readNotice)) {
      if (!notices.has(idOf(notice))) notices.set(idOf(notice), notice);
      notices.get(idOf(notice))!.libraries.push(name);
    }
  }
  return [...notices.values()].sort(byId);
}
