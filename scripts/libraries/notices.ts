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

function readNotice(folder: string): Notice {
  const { name, version, license, licenses } = JSON.parse(Deno.readTextFileSync(`${folder}/package.json`));
  const files = [...Deno.readDirSync(folder)]
    .filter((file) => !file.isDirectory && /^(licen[cs]e|copying|notice)/i.test(file.name))
    .map((file) => file.name).sort();
  const text = files.map((file) => Deno.readTextFileSync(`${folder}/${file}`).trim()).join("\n\n");
  return {
    name,
    version,
    license: license ?? licenses?.[0]?.type ?? "",
    text: text.replaceAll("\r", ""),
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
