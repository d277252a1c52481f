import assert from "node:assert/strict";
import { svgImage } from "../../lib/render/prose/svg_image.ts";
import { reply, svgIn, textOf } from "./render.ts";

Deno.test("a diagram's source is in view as text until the browser draws it", async () => {
  const source = 'graph TD\n  A["<img src=x>"] --> B';
  const html = await reply("```mermaid\n" + source + "\n```");
  assert.match(html, /<div class="diagram">\s*<details open>/);
  assert.doesNotMatch(html, /<img/);
  assert.ok(textOf(html).includes(source));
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
