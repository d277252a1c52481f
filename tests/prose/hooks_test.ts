import assert from "node:assert/strict";
import type { MarkedExtension, Tokens } from "marked";
import type { ProseOptions } from "../../lib/render/prose/prose.ts";
import { markdownTokens } from "../../lib/render/prose/tokens.ts";
import { reply } from "./render.ts";

const wikiLinks: MarkedExtension = {
  extensions: [{
    name: "wiki",
    level: "inline",
    tokenizer(source) {
      const [raw, page] = /^\[\[(\w+)\]\]/.exec(source) ?? [];
      if (raw) return { type: "wiki", raw, page };
    },
    renderer: ({ page }) => `<a href="${page}.html">${page}</a>`,
  }],
};

Deno.test("an extension adds syntax to the page and to the token tree", async () => {
  const options = { extensions: [wikiLinks] };
  assert.equal(
    await reply("**[[Home]]** <b>", [], options),
    '<p><strong><a href="Home.html">Home</a></strong> &lt;b&gt;</p>',
  );
  const [paragraph] = markdownTokens("[[Home]] $x$", options) as Tokens.Paragraph[];
  assert.deepEqual(paragraph!.tokens.map(({ type }) => type), ["wiki", "text", "math"]);
  assert.equal(await reply("[[Home]]"), "<p>[[Home]]</p>");
});

Deno.test("an extension's renderers, hooks and token walks all run", async () => {
  const extension: MarkedExtension = {
    renderer: { em: ({ text }) => text === "B" && "!" },
    hooks: { preprocess: (text) => text.toUpperCase(), postprocess: (html) => `${html}.` },
    walkTokens: (token) => void (token.type === "codespan" && (token.text = "seen")),
  };
  assert.equal(
    await reply("*a* *b* `c`", [], { extensions: [extension] }),
    "<p><em>A</em> ! <code>seen</code></p>.",
  );
});

Deno.test("any type of token can be replaced, or wrapped around its standard form", async () => {
  const wrap = (_: unknown, standard: () => string) => `(${standard()})`;
  const tokens: ProseOptions["tokens"] = {
    math: ({ raw }) => raw,
    em: wrap,
    list_item: wrap,
    wiki: wrap,
    escape: wrap,
  };
  assert.equal(
    await reply("- *a* $x$ [[B]] \\<", [], { tokens, extensions: [wikiLinks] }),
    '<ul>(<li>(<em>a</em>) $x$ (<a href="B.html">B</a>) (&lt;)</li>)</ul>',
  );
});

Deno.test("a mistake in a caller's code reaches the caller", async () => {
  const em = () => assert.fail("mine");
  await assert.rejects(reply("*a*", [], { tokens: { em } }), /mine/);
  await assert.rejects(reply("a", [], { extensions: [{ async: true }] }), /asynchronous/);
});
