import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { workspace } from "../support/archive.ts";
import { assertAccessible, openBrowser } from "../support/browser.ts";
import { chat } from "../support/exports.ts";

const python = chat(1, "Python wheels", ["How do python wheels work?"]);
const eggs = chat(2, "Python wheels and eggs", ["Are eggs wheels?"]);

Deno.test("topics picked on a page and on a row show at once, and the saved file is taken up", async () => {
  using at = workspace();
  await at.convert([python, eggs, chat(3, "<b>Knee</b> pain", ["It hurts"])]);
  await using browser = await openBrowser();
  const page = await browser.open(at.path("out", at.pages()[0]!));
  assert.deepEqual(await page.locator(".related a").allTextContents(), [eggs.name]);

  await page.getByRole("button", { name: "Change topics" }).click();
  await page.getByLabel("Web", { exact: true }).check();
  await page.getByLabel("Bash").check();
  await assertAccessible(page);
  await page.getByRole("button", { name: "Done" }).click();
  assert.deepEqual(await page.locator("a.topic").allTextContents(), ["Web", "Bash"]);

  await page.goto(pathToFileURL(at.path("out/index.html")).href);
  await page.getByRole("link", { name: "Knee" }).focus();
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await page.getByRole("dialog").getByLabel("Theology").check();
  assert.equal(await page.locator("dialog h2").textContent(), "<b>Knee</b> pain");
  await page.keyboard.press("Escape");
  const shown = ["Theology", "Python", "Web, Bash"];
  assert.deepEqual(await page.locator("td.categories").allTextContents(), shown);

  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByText("Save changes").click(),
  ]);
  await download.saveAs(at.path("out", download.suggestedFilename()));
  await at.convert(null);
  const fresh = await browser.open(at.path("out/index.html"));
  assert.deepEqual(await fresh.locator("td.categories").allTextContents(), shown);
  await page.reload();
  assert.equal(await page.locator(".picks-bar").count(), 0);
  assert.deepEqual(browser.problems, []);
});
