import assert from "node:assert/strict";
import { tidyMermaid } from "../../lib/render/prose/mermaid_text.ts";
import { svgImage } from "../../lib/render/prose/svg_image.ts";
import { onPage, reply, svgIn, textOf } from "./render.ts";

const diagram = (source: string) => onPage((prose) => prose.diagram(source));

Deno.test("Mermaid is drawn, fetches nothing, and has its source a click away", async () => {
  const sources = [
    "graph TD\n  Order --> Pack\n  style Pack fill:#fee",
    "%% note\nflowchart\n  subgraph Shop\n  A[Order]--yes-->B(Pack):::big; B-.->C\n  end",
    "sequenceDiagram\n  participant O as Order\n  O->>Pack: Go\n  Note over O: Wait",
    "stateDiagram-v2\n  [*] --> Order\n  Order --> Pack: paid",
    "classDiagram\n  Order <|-- Pack\n  class Pack {\n +int size\n }",
    "erDiagram\n  Order ||--o{ Pack : holds",
    'xychart-beta\n  x-axis [Order, Pack]\n  y-axis "Count"\n  bar [1, 2]',
  ];
  for (const source of sources) {
    const html = await reply("```mermaid\n" + source + "\n```");
    assert.match(svgIn(html), />Order<.*>Pack</s, source);
    assert.doesNotMatch(svgIn(html), /@import|https:/);
    assert.match(html, /<details><summary>Diagram source</, source);
    assert.ok(textOf(html).includes(source));
  }
});

Deno.test("a drawing is the same whatever was drawn before", async () => {
  const source = "graph TD\nA-->B & C & D\nB & C-->E\nD-->A\nE-->C\nsubgraph S\nF-->G\nend\nG-->B";
  const first = await diagram(source);
  await diagram("graph LR\nX-->Y-->Z-->X");
  assert.equal(await diagram(source), first);
});

Deno.test("what cannot be drawn shows its source, and so does a drawing with parts missing", async () => {
  for (const source of ['pie\n  "a": 1', "graph sideways\na", "graph TD", ""]) {
    assert.match(await diagram(source), /^<div class="code">/);
  }
  assert.match(await diagram("graph TD\nA-->B\nB ~~~ C[Lost]"), /<details open>/);
});

Deno.test("tidying spaces out arrows and leaves labels alone", () => {
  assert.equal(tidyMermaid("graph;a[x-->y;]---->|p;q|b--c-->d"), "graph TD\na[x-->y;] -->|p;q| b -- c --> d");
});

Deno.test("SVG written for HTML is mended into XML", () => {
  const svg = svgIn(
    svgImage("\n<?xml ?><svg><!-- a -- b --><text>R&D &nbsp;&lt; a < b</text></svg> more", "").source,
  );
  assert.equal(
    svg,
    '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink">' +
      "<text>R&amp;D \u00a0&lt; a &lt; b</text></svg>",
  );
  assert.equal(svgIn(svgImage(svg, "").source), svg);
});
