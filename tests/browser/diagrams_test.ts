/// <reference lib="dom" />
import assert from "node:assert/strict";
import type { Locator } from "playwright-core";
import { convert } from "../pages/archive.ts";
import { assertAccessible, openBrowser } from "../support/browser.ts";
import { chat, claude, text } from "../support/exports.ts";
import { scratch } from "../support/run.ts";

const fenced = (source: string) => "```mermaid\n" + source + "\n```\n\n";

/** Each has a label "Pack". */
const KINDS = [
  "graph TD\n  A[Order (paid)] --> B[Pack<br>&nbsp;up]\n  style B fill:#fee",
  "sequenceDiagram\n  Order->>Pack: Go",
  "stateDiagram-v2\n  [*] --> Pack",
  "classDiagram\n  Order <|-- Pack",
  "erDiagram\n  Order ||--o{ Pack : holds",
  'pie\n  "Pack": 3\n  "Ship": 2',
  "gantt\n  dateFormat YYYY-MM-DD\n  Pack :2026-03-01, 3d",
  "mindmap\n  root((Move))\n    Pack",
  "journey\n  section Move\n    Pack: 3: Me",
];

async function drawingIn(diagram: Locator) {
  const image = diagram.locator("img");
  assert.ok(await image.evaluate((it: HTMLImageElement) => it.naturalWidth) > 20);
  return decodeURIComponent((await image.getAttribute("src"))!);
}

Deno.test("diagrams in Chromium", async (t) => {
  const kinds = chat(1, "Kinds", ["Draw them", KINDS.map(fenced).join("Far apart.\n\n".repeat(30))]);
  const mixed = chat(2, "Mixed", [claude([
    text(fenced("graph sideways -->") + fenced(KINDS[1]!)),
    text(fenced(`%%{init: {"securityLevel": "loose"}}%%
      graph TD\n A["<img src=x onerror=alert(1)>Pack"]`)),
  ])]);
  const hidden = chat(3, "Hidden", [
    claude([{ type: "thinking", thinking: fenced(KINDS[1]!) }, text("Done.")]),
  ]);

  using folder = scratch();
  const pathOf = await convert(folder, [kinds, mixed, hidden]);
  await using browser = await openBrowser();

  await t.step("every kind is drawn over its source, also far down the page, so that it prints", async () => {
    await using page = await browser.open(pathOf(kinds));
    const printed = await page.evaluate(() =>
      new Promise((resolve) => {
        globalThis.print = () => resolve(document.querySelectorAll(".diagram img").length);
        const shortcut = new KeyboardEvent("keydown", { key: "p", ctrlKey: true, cancelable: true });
        if (dispatchEvent(shortcut)) print();
      })
    );
    assert.equal(printed, KINDS.length, "the shortcut for printing waits for them");

    for (const [index, source] of KINDS.entries()) {
      const diagram = page.locator(".diagram").nth(index);
      assert.match(await drawingIn(diagram), />Pack\s*</, source);
      assert.equal(await diagram.locator("details:not([open]) code").textContent(), source);
    }
    await assertAccessible(page);
  });

  await t.step("a diagram that is out of sight loads Mermaid only once it is shown", async () => {
    await using page = await browser.open(pathOf(hidden), "", { colorScheme: "dark" });
    await page.evaluate("new Promise((wake) => requestAnimationFrame(() => setTimeout(wake, 100)))");
    assert.equal(await page.locator("script[src*=libraries]").count(), 0);

    await page.locator("details:has(.diagram) > summary").first().click();
    await page.waitForFunction(() => document.images[0]?.currentSrc !== document.images[0]?.src);
    await page.emulateMedia({ media: "print" });
    await page.waitForFunction(() => document.images[0]!.currentSrc === document.images[0]!.src);
  });

  assert.deepEqual(browser.problems, []);

  await t.step("a faulty diagram shows why and its source, and a hostile one runs nothing", async () => {
    await using page = await browser.open(pathOf(mixed));
    page.on("dialog", () => assert.fail("a label's script ran"));
    const diagrams = page.locator(".diagram");
    assert.match(await drawingIn(diagrams.nth(1)), />Pack</);
    assert.doesNotMatch(await drawingIn(diagrams.nth(2)), /onerror/);

    assert.match(await diagrams.first().innerText(), /cannot be drawn.*line 1[^]*graph sideways/);
  });
});
