/** The folders that absolute paths all begin with. */
function sharedFolder(paths: string[]): string {
  const [first = ""] = paths;
  let folder = first.startsWith("/") ? first.replace(/[^/]*$/, "") : "";
  while (!paths.every((path) => path.startsWith(folder))) folder = folder.replace(/[^/]*\/$/, "");
  return folder;
}

/** Each file's path in a zip. None can unpack outside the folder that the person chooses, on any system. */
export function zipPaths(paths: string[]): string[] {
  const skipped = sharedFolder(paths).length;
  return paths.map((path) =>
    path.slice(skipped).split(/[/\\]/).filter((step) => !/^\.{0,2}$/.test(step)).join("/").replaceAll(
      ":",
      "_",
    )
  );
}
