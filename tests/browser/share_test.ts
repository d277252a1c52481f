import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { type Extra, EXTRAS } from "../../lib/share/extras.ts";
import { cleanMarkdownFormat, singlePageFormat, wordFormat } from "../../lib/share/formats.ts";
import { FORKED, WORKSHOP } from "../pages/showcase.ts";
import { BREAD, NEVER, ON_REQUEST } from "../share/fixture.ts";
import { bytesOf, partsOf, shared } from "../share/render.ts";
import { workspace } from "../support/archive.ts";
import { assertAccessible, openBrowser } from "../support/browser.ts";
import { chat, human } from "../support/exports.ts";

const UNTITLED = chat(4, "", [
  human([], { attachments: [{ file_name: "vole.txt", extracted_content: "A" }] }),
  "Fine.",
]);
const BOXES = {
  thinking: "thinking",
  tools: "tool calls",
  attachments: "attachments",
  branches: "other branches",
};

async function openMenu(page: Page) {
  await page.evaluate("navigator.clipboard.writeText = async (text) => void (window.copied = text)");
  await page.getByText("Share", { exact: true }).click();
  await page.locator(".share-menu").waitFor();
}

async function copied(page: Page, extras: readonly Extra[] = []) {
  for (const extra of EXTRAS) {
    for (const box of await page.getByLabel(`With ${BOXES[extra]}`).all()) {
      await box.setChecked(extras.includes(extra));
    }
  }
  await page.getByText("Copy as Markdown").click();
  await page.locator(".share-menu").getByText("Copied.").waitFor();
  return await page.evaluate<string>("copied");
}

async function saved(page: Page, button: string, path: string) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByText(button).click()]);
  await download.saveAs(path);
  return path;
}

Deno.test("the Share menu gives what the command gives", async (test) => {
  using work = workspace();
  const chats = [BREAD, WORKSHOP, { ...FORKED, uuid: "3", created_at: "2026-01-04T00:00:00Z" }, UNTITLED];
  await work.convert(chats);
  await using browser = await openBrowser();
  const open = (at: number, suffix = "") => browser.open(work.path("out", work.pages()[at]!), suffix);

  await test.step("as Markdown, with and without the extras", async () => {
    for (const [at, raw] of chats.entries()) {
      const page = await open(at, "?q=flavour");
      await openMenu(page);
      for (const extras of [[], EXTRAS]) {
        assert.equal(await copied(page, extras), await shared(cleanMarkdownFormat({ with: extras }), [raw]));
      }
    }
  });

  const page = await open(0);
  await openMenu(page);
  await assertAccessible(page);

  await test.step("as Word", async () => {
    const path = await saved(page, "Save as Word", work.path("a.docx"));
    const textOf = (docx: Uint8Array) =>
      partsOf(docx)["word/document.xml"]!.replace(/<(?!w:p>|w:tc>|m:)[^>]*>/g, "");
    assert.equal(textOf(Deno.readFileSync(path)), textOf(await bytesOf(wordFormat(), [BREAD])));
  });

  await test.step("as one page, which stands alone with its diagram, math and files", async () => {
    const paths = [
      await saved(page, "Save as one page", work.path("menu", "a.html")),
      work.write("command/a.html", await bytesOf(singlePageFormat(), [BREAD])),
    ];
    const texts: string[] = [];
    for (const path of paths) {
      const alone = await browser.open(path, "", { viewport: { width: 380, height: 800 } });
      await alone.locator(".diagram img").waitFor();
      assert.equal(await alone.locator("math mfrac").count(), 1);
      assert.equal(await alone.evaluate("document.documentElement.scrollWidth"), 380);
      await assertAccessible(alone);

      const [download] = await Promise.all([
        alone.waitForEvent("download"),
        alone.locator('[download="rise.py"]').click(),
      ]);
      assert.equal(Deno.readTextFileSync(await download.path()), "def rise():\n    return 12\n");
      texts.push((await alone.locator("main").textContent())!.replace(/\s+/g, ""));
    }
    assert.equal(texts[0], texts[1]);
    assert.deepEqual(NEVER.filter((word) => work.read("menu", "a.html").includes(word)), []);
  });

  await test.step("on paper", async () => {
    await page.evaluate("void (print = () => document.title = 'Printed')");
    await page.getByRole("button", { name: "Print" }).click();
    await page.waitForFunction("document.title === 'Printed'");
    await page.emulateMedia({ media: "print" });

    const printed = await page.locator("body").innerText();
    assert.match(printed, /flavour.*def rise/s);
    assert.deepEqual(
      [...NEVER, ...Object.values(ON_REQUEST).flat()].filter((word) => printed.includes(word)),
      [],
    );
  });

  await test.step("for the branch that is on screen", async () => {
    const forked = await open(2, "#m-1-3");
    await openMenu(forked);
    assert.match(await copied(forked), /## User\n\nName a colour\n\n## Claude\n\nTurquoise\.\n$/);
  });

  assert.deepEqual(browser.problems, []);
});
