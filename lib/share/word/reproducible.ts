import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";

/** In local time, as a zip's dates are. */
const FIXED_DATE = new Date(2000, 0, 1);

/** Gives each value a number, in the order in which they are first met. */
function numberer(): (value: string) => number {
  const numbers = new Map<string, number>();
  return (value) => numbers.get(value) ?? numbers.set(value, numbers.size + 1).size;
}

/** A Word file without what the docx library takes from the clock, from chance and from earlier documents. */
export function reproducible(docx: Uint8Array): Uint8Array<ArrayBuffer> {
  const link = numberer();
  const bookmark = numberer();

  const parts = Object.entries(unzipSync(docx)).map(([path, bytes]): [string, Uint8Array] => {
    if (!/\.(?:xml|rels)$/.test(path)) return [path, bytes];

    const xml = strFromU8(bytes)
      .replace(/<dcterms:(created|modified)\b.*?<\/dcterms:\1>/g, "")
      .replace(/(?<= (?:r:id|Id)=")rId[\w-]{21}(?=")/g, (id) => `rIdLink${link(id)}`)
      .replace(/(<w:bookmark(?:Start|End)\b[^>]* w:id=")(\d+)/g, (_, start, id) => start + bookmark(id));
    return [path, strToU8(xml)];
  });

  return zipSync(Object.fromEntries(parts), { mtime: FIXED_DATE }) as Uint8Array<ArrayBuffer>;
}
