import { fileNamer } from "../text/file_names.ts";
import { toBytes } from "../text/strings.ts";
import { languageOfFile } from "./languages.ts";
import type { Document, SectionFile } from "./types.ts";

/** A file of a document, as the archive writes it. */
interface DocumentFile {
  name: string;
  title: string;
  language: string;
  anchor: string;
  content: string | Uint8Array;
  /** Set on an asset or an earlier version, which lists leave out. */
  supporting?: true;
}

const UNPORTABLE = /[<>:"\\|?*\p{Cc}\p{Cf}\p{Cs}]|^[. ]|[. ]$|^$|^(con|prn|aux|nul|com.|lpt.)($|\.)/iu;
const LONGEST_SEGMENT = 120;
const DEEPEST_FOLDER = 6;

/** The id of a section's element, by the section's position. */
export function sectionAnchor(index: number): string {
  return `s-${index + 1}`;
}

/** Other files refer to this name, so it changes only if some system would refuse it. */
function portableSegment(segment: string): string {
  const fits = toBytes(segment.normalize("NFD")).length <= LONGEST_SEGMENT;
  return fits && !UNPORTABLE.test(segment) ? segment.normalize("NFC") : fileNamer()(segment);
}

/** Hands out safe paths. No two clash, as file or folder, even where the file system ignores case. */
function pathNamer(): (path: string) => string {
  const taken = new Map<string, { original: string; name: string }>();

  const claim = (folder: string, segment: string, original: string): string => {
    for (let copy = 1;; copy++) {
      const name = folder + (copy === 1 ? segment : segment.replace(/(\.[A-Za-z0-9]+)?$/, `-${copy}$1`));
      const key = name.normalize("NFKD").toLowerCase().toUpperCase();
      const holder = taken.get(key);
      if (!holder) taken.set(key, { original, name });
      if (!holder || (original && holder.original === original)) return holder?.name ?? name;
    }
  };

  return (path) => {
    if (!path.includes("/")) return claim("", fileNamer()(path), "");

    const segments = path.split("/");
    const fileName = segments.splice(Math.min(DEEPEST_FOLDER, segments.length - 1)).join("-");
    const folder = segments.reduce(
      (parent, name) => `${claim(parent, portableSegment(name), name || "/")}/`,
      "",
    );
    return claim(folder, portableSegment(fileName), "");
  };
}

/** The files to write beside a document's page: each section's own file, then its assets. */
export function documentFiles({ sections }: Document): DocumentFile[] {
  const namePath = pathNamer();

  return sections.flatMap(({ title, file, assets = [], role }, index) => {
    const extract = ({ name, content, binary }: SectionFile): DocumentFile => ({
      name: namePath(name),
      title,
      language: languageOfFile(name),
      anchor: sectionAnchor(index),
      content: binary ? Uint8Array.fromBase64(content) : content,
    });

    return (file ? [file, ...assets] : assets).map(extract).map((extracted, position): DocumentFile =>
      position > 0 || role === "version" ? { ...extracted, supporting: true } : extracted
    );
  });
}
