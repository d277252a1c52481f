import assert from "node:assert/strict";
import * as fc from "fast-check";
import type { Syntax } from "../../lib/render/prose/options.ts";
import { onPage, reply } from "./render.ts";

const EXAMPLES: [Syntax, string, string][] = [
  ["marked", "a ==*b* c== == d ==", "<p>a <mark><em>b</em> c</mark> == d ==</p>"],
  ["inserted", "a ^^b c^^", "<p>a <ins>b c</ins></p>"],
  ["superscript", "2^10^ ^a\\ b^ x^2 y^2", "<p>2<sup>10</sup> <sup>a b</sup> x^2 y^2</p>"],
  ["subscript", "H~2~O ~~no~~ 3~5 or 6~7", "<p>H<sub>2</sub>O <del>no</del> 3~5 or 6~7</p>"],
  ["spoilers", ">! a !< b", '<p><span class="spoiler-text" tabindex="0">a</span> b</p>'],
  [
    "spoilers",
    ">! a\n>!\n>! b",
    '<details class="spoiler-block"><summary>Spoiler</summary><p>a</p><p>b</p></details>',
  ],
  [
    "ruby",
    "[漢(kan)字(ji)]",
    "<p><ruby>漢<rp>(</rp><rt>kan</rt><rp>)</rp>字<rp>(</rp><rt>ji</rt><rp>)</rp></ruby></p>",
  ],
  [
    "abbreviations",
    'W3C, W3Cs `W3C`\n*[W3C]: "Web"',
    '<p><abbr title="&quot;Web&quot;">W3C</abbr>, W3Cs <code>W3C</code></p>',
  ],
  [
    "definitionLists",
    "*Rye*\nSecale\n: A grain\n: A drink\n\n  of sorts\n\nOat\n\n: Feed\n\nAfter",
    "<dl><dt><em>Rye</em></dt><dt>Secale</dt><dd><p>A grain</p></dd><dd><p>A drink</p><p>of sorts</p></dd>" +
    "<dt>Oat</dt><dd><p>Feed</p></dd></dl><p>After</p>",
  ],
  [
    "directives",
    "```{danger} Hot <b>\n:class: x\n*Mind*\n```",
    '<div class="alert alert-caution"><p class="alert-title">Hot &lt;b&gt;</p><p><em>Mind</em></p></div>',
  ],
  [
    "directives",
    "```{figure} https://example.com/a.png\n:alt: A loaf\n\nRisen\n```",
    '<figure><p><span class="image"><a href="https://example.com/a.png">A loaf</a></span></p><figcaption><p>Risen</p></figcaption></figure>',
  ],
  [
    "directives",
    "```{contents}\n:max-level: 1\n```\n# *A*\n## B",
    '<nav aria-label="Contents"><p><b>Contents</b></p><ul><li style="margin-inline-start:0em"><a href="#note-1-heading-1">A</a></li></ul></nav>' +
    '<h1 id="note-1-heading-1" aria-level="3"><em>A</em></h1><h2 id="note-1-heading-2" aria-level="4">B</h2>',
  ],
];
const syntax = EXAMPLES.map(([name]) => name);

Deno.test("each further syntax is read when asked for, alone or with the rest, and never by default", async () => {
  for (const [name, markdown, html] of EXAMPLES) {
    assert.equal(await reply(markdown, [], { syntax: [name] }), html);
    assert.equal(await reply(markdown, [], { syntax }), html);
    assert.notEqual(await reply(markdown), html);
  }
});

Deno.test("an include directive stays code, and an unknown syntax is refused by name", async () => {
  const include = "```{include} deno.json\n```";
  assert.equal(await reply(include, [], { syntax }), await reply(include));
  await assert.rejects(reply("a", [], { syntax: ["sparkles" as Syntax] }), /no Markdown syntax "sparkles"/);
});

Deno.test("no text becomes markup through the further syntax", async () => {
  const pieces =
    '==¦^^¦^¦~¦>!¦!<¦[¦(¦)]¦*[a]: ¦a¦a¦\n¦\n: ¦\n```{tip} ¦\n```{figure} ¦\n```{toc} ¦\n:alt: ¦\n# ¦\n```\n¦<evil>¦" evil="¦evil:';
  const texts = fc.array(fc.constantFrom(...pieces.split("¦")), { maxLength: 9 });
  const property = fc.asyncProperty(texts, async (parts) => {
    const html = await reply(parts.join(""), [], { syntax });
    assert.doesNotMatch(html.replace(/="[^"]*"/g, ""), /<[^>]*evil/);
    assert.doesNotMatch(html, /href="(?!#note-)/);
  });
  await fc.assert(property, { seed: 5, numRuns: 1500 });
});

Deno.test("a resolver gives links that are not to the web an address", async () => {
  const resolve = (url: string) => url === "computer:///a" ? 'a_files/"a' : undefined;
  const html = await onPage((prose) => prose.markdown("[A](computer:///a) [B](computer:///b)", [], resolve));
  assert.match(html, /<a href="a_files\/&quot;a">A<\/a> <span class="unlinked"/);
});
