import assert from "node:assert/strict";
import * as fc from "fast-check";
import { cleanMarkdownFormat, latexFormat, singlePageFormat, wordFormat } from "../../lib/share/formats.ts";
import { chat, claude, text, tool } from "../support/exports.ts";
import { BREAD, SOUP } from "./fixture.ts";
import { replying, shared } from "./render.ts";

const bodyOf = (page: string) => page.slice(page.indexOf("<body>"));

Deno.test("no text of a chat becomes markup in a shared page", async () => {
  const piece = fc.constantFrom(
    ...'<evil>¦" evil="¦</title>¦&lt;evil&gt;¦[a](¦)¦`¦```¦$¦\n¦# ¦|¦> [!NOTE]\n'.split("¦"),
  );
  const property = fc.asyncProperty(fc.array(piece, { minLength: 1, maxLength: 6 }), async (pieces) => {
    const words = pieces.join("");
    const reply = claude([
      text(words, { citations: [{ end_index: 1, url: `http://a/${words}`, title: words }] }),
      ...tool("artifacts", { command: "create", id: "a", title: words, language: words, content: words }),
      ...tool("visualize:show_widget", { title: words, widget_code: words }),
    ]);
    const page = await shared(singlePageFormat(), [chat(1, words, [words, reply])]);
    const withoutFiles = page.replace(/base64,.*?" download="(?=[^"]*">Save file)/gs, "");
    assert.doesNotMatch(withoutFiles.replace(/<style>.*?<\/style>|="[^"]*"/gs, ""), /<[^>]*evil/);
  });
  await fc.assert(property, { seed: 6, numRuns: 100 });
});

Deno.test("a page runs no script unless it has a diagram, and a widget can neither run nor connect", async () => {
  const widget_code = '<link rel="preconnect" href="https://example.com"><script>go()</script>';
  const page = await shared(singlePageFormat(), [
    chat(1, "T", ["Go", claude(tool("visualize:show_widget", { widget_code }))]),
  ]);

  assert.match(page, /content="default-src 'none'; style-src/);
  assert.doesNotMatch(page, /<script/);
  assert.doesNotMatch(/<iframe sandbox [^>]*srcdoc="([^"]*)"/.exec(page)![1]!, /&lt;link/);
});

Deno.test("several chats get contents that lead to them", async () => {
  assert.match(
    bodyOf(await shared(singlePageFormat(), [BREAD, SOUP])),
    /<a href="#chat-2"[^>]*>Soup<.*<section id="chat-2">/s,
  );
});

Deno.test("in every format, only a link to the web or to mail is live", async () => {
  for (const format of [singlePageFormat, cleanMarkdownFormat, wordFormat, latexFormat]) {
    const content = await shared(
      format(),
      replying("[Vole](file:///etc/vole) [b](javascript:vole) [c](mailto:kept)"),
    );
    assert.ok(content.includes("Vole") && content.includes("mailto:kept"), format.name);
    assert.doesNotMatch(content, /[/:]vole/, format.name);
  }
});
