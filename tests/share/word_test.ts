// scripts/check_sharing.ts opens with other programs what these tests only read.
import assert from "node:assert/strict";
import { TextRun } from "docx";
import { wordFormat } from "../../lib/share/formats.ts";
import { BREAD, SOUP } from "./fixture.ts";
import { bytesOf, partsOf, replying, shared } from "./render.ts";

Deno.test("a Word file has real headings, lists, tables, links, footnotes, equations and contents", async () => {
  const parts = partsOf(await bytesOf(wordFormat(), [BREAD, SOUP]));
  const document = parts["word/document.xml"]!;
  const marks = [
    '"Heading1"',
    '"Heading3"',
    "<w:numPr>",
    "<w:tblHeader",
    '"SourceCode"',
    "<m:f>",
    "<m:nary>",
    "TOC \\h",
    'w:anchor="chat_2"',
  ];
  for (const mark of marks) assert.ok(document.includes(mark), mark);

  for (const name of ["document", "footnotes"]) {
    const ids = parts[`word/${name}.xml`]!.match(/(?<=r:id=")[^"]+/g)!;
    for (const id of ids) {
      assert.match(
        parts[`word/_rels/${name}.xml.rels`]!,
        new RegExp(`Id="${id}"[^>]*Target="https://example`),
      );
    }
  }
  assert.equal(document.match(/<w:footnoteReference /g)!.length, 2);
  assert.match(parts["word/footnotes.xml"]!, /On bread/);
});

Deno.test("the same chat gives the same bytes, with no date of today in them", async () => {
  const [first, second] = [await bytesOf(wordFormat(), [BREAD]), await bytesOf(wordFormat(), [BREAD])];
  assert.deepEqual(first, second);
  assert.doesNotMatch(partsOf(first)["docProps/core.xml"]!, /dcterms:created/);
  assert.equal(1980 + (new DataView(first.buffer, first.byteOffset).getUint16(12, true) >> 9), 2000);
});

Deno.test("characters that XML forbids are dropped, and a formula that Word lacks stays as TeX", async () => {
  const xml = await shared(wordFormat(), replying("a\x1b\ufffeb <c>\n\n$$\\nosuch{x} = 1$$"));
  assert.ok(xml.includes("ab ") && xml.includes("&lt;c&gt;") && xml.includes("\\nosuch{x} = 1"));
});

Deno.test("a token can be replaced by the docx library's own objects", async () => {
  const format = wordFormat({ tokens: { em: (_, standard) => [new TextRun("Before"), ...standard()] } });
  assert.match(await shared(format, replying("*after*")), />Before<.*<w:i\/>.*>after</);
});
