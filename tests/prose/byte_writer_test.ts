import assert from "node:assert/strict";
import * as fc from "fast-check";
import { ByteWriter } from "../../lib/markup/byte_writer.ts";
import { fromBytes } from "../../lib/text/strings.ts";
import { escapeHtml } from "../../lib/markup/escape_html.ts";
import { lazily, markup } from "../../lib/markup/html.ts";

function escaped(text: string, escape: "escapeHtml" | "escapeJson") {
  const writer = new ByteWriter();
  writer.add("(");
  writer.addEscaped(text, escape);
  writer.add(")");
  return fromBytes(writer.finish()).slice(1, -1);
}

function assertEscapes(text: string) {
  assert.equal(escaped(text, "escapeHtml"), escapeHtml(text));
  assert.equal(escaped(text, "escapeJson"), JSON.stringify(text).slice(1, -1));
}

Deno.test("the kernel escapes every character as JavaScript does, at any place in a text", async () => {
  const latin1 = Array.from({ length: 256 }, (_, code) => String.fromCharCode(code));
  assertEscapes(latin1.join(""));
  const unit = fc.oneof(fc.constantFrom(...latin1), fc.constantFrom(...'<>&"\\\n—😀', "plain words"));
  await fc.assert(fc.property(fc.string({ unit, maxLength: 40, size: "max" }), assertEscapes), {
    seed: 1,
    numRuns: 500,
  });
});

Deno.test("a long text is escaped whole, with no character cut in two", () => {
  for (const lead of ["", "a"]) assertEscapes(lead + "😀".repeat(100_000));
  assertEscapes('"\0'.repeat(100_000));
});

Deno.test("markup is the same as text and as bytes, whether its values are short or long", () => {
  for (const repeats of [1, 1000]) {
    const html = markup`<p>${['<é">'.repeat(repeats), markup`<b>${"&".repeat(repeats)}</b>`, 5, false]}</p>`;
    const expected = `<p>${"&lt;é&quot;&gt;".repeat(repeats)}<b>${"&amp;".repeat(repeats)}</b>5</p>`;
    assert.equal(html.source, expected);
    assert.equal(fromBytes(html.toBytes()), expected);
  }
});

Deno.test("output that outgrows the writer's buffer stays whole, and so does the next writer's", () => {
  const pieces = Array.from({ length: 50 }, (_, at) => `${at}é`.repeat(40_000));
  const write = () => {
    const writer = new ByteWriter();
    pieces.forEach((piece, at) => at % 2 ? writer.add(piece) : writer.addEscaped(piece, "escapeHtml"));
    return writer.finish();
  };

  for (const bytes of [write(), write()]) assert.ok(fromBytes(bytes) === pieces.join(""));
});

Deno.test("lazy markup is made when it is written, in its place", () => {
  let made = 0;
  const html = markup`<p>${lazily(() => markup`<b>${++made}</b>`)}</p>`;

  assert.equal(made, 0);
  assert.deepEqual([fromBytes(html.toBytes()), html.source], ["<p><b>1</b></p>", "<p><b>2</b></p>"]);
});
