// The parts of the sandbox that lean most on a browser's ways, in Firefox, or in WebKit when BROWSER_ENGINE says so.
import assert from "node:assert/strict";
import { strFromU8, unzipSync } from "fflate";
import { findFirefox } from "../../scripts/find_firefox.ts";
import { chatWith, DESIGN, HTML, PAGES } from "../browser/apps.ts";
import { DOCUMENTS } from "../browser/builds.ts";
import { convert } from "../pages/archive.ts";
import { chat } from "../support/exports.ts";
import { scratch } from "../support/run.ts";
import { openFirefox } from "./firefox.ts";
import { pageOf } from "./webdriver.ts";
import { openWebKit } from "./webkit.ts";

const IN_WEBKIT = Deno.env.get("BROWSER_ENGINE") === "webkit";
const FIREFOX = findFirefox();
const APP = [".runnable iframe", "iframe"];

const VISITS = `<a href="#end">End</a><p id="end"></p><script>
  end.textContent = "Visit " + (localStorage.visits = Number(localStorage.visits ?? 0) + 1);
  onhashchange = () => end.textContent += " at " + location.hash;
</script>`;

Deno.test({
  name: `the sandbox in ${IN_WEBKIT ? "WebKit" : "Firefox"}`,
  ignore: !IN_WEBKIT && !FIREFOX,
  async fn({ step }) {
    const working = (["styles", "modules with an import map", "React with Babel"] as const)
      .map((name, at) => chatWith(20 + at, name, HTML, PAGES[name]));
    const design = chatWith(10, "Design", HTML, DESIGN);
    const visits = chatWith(11, "Visits", HTML, VISITS);
    const endless = chatWith(12, "Endless", HTML, "<script>for (;;);</script><p>The rest</p>");
    const mindmap = chat(13, "Mind map", ["Draw", "```mermaid\nmindmap\n  root((Move))\n    Pack\n```"]);
    const documents = DOCUMENTS.slice(1, 4);

    using folder = scratch();
    const pathOf = await convert(folder, [
      ...working,
      design,
      visits,
      endless,
      mindmap,
      ...documents.map(([, raw]) => raw),
    ]);
    await using driver = await (IN_WEBKIT ? openWebKit() : openFirefox(FIREFOX!));
    const page = pageOf(driver);
    async function run(raw: { uuid: string }) {
      await page.open(pathOf(raw));
      await page.click("button", "Run");
    }

    for (const raw of working) {
      await step(`${raw.name} runs offline`, async () => {
        await run(raw);
        await page.findInFrames(APP, "p", "Works");
      });
    }

    await step("a design shows at once, and its script runs on a click", async () => {
      await page.open(pathOf(design));
      await page.findInFrames(APP, "h1", "Menu");
      await run(design);
      await page.findInFrames(APP, "td", "Tart");
    });

    await step("an app keeps its data, follows its own links, and fills the window", async () => {
      await run(visits);
      await page.find("button", "Clear its data");
      await page.open(folder.path("out/index.html"));
      await run(visits);
      await page.findInFrames(APP, "p", "Visit 2");
      await page.click("a", "End");
      await page.find("p", "at #end");

      await driver.enterFrame(null);
      await page.click("button", "Full window");
      assert.equal(
        await page.evaluate("innerWidth - document.querySelector('.stage iframe').offsetWidth"),
        0,
      );
    });

    await step("an endless loop is stopped", async () => {
      await run(endless);
      await page.findInFrames(APP, "p", "The rest");
    });

    await step("a diagram that needs layout is drawn", async () => {
      await page.open(pathOf(mindmap));
      await page.find(".diagram img");
    });

    for (const [member, raw] of documents) {
      await step(`${raw.name} is rebuilt`, async () => {
        await page.open(pathOf(raw));
        const { bytes } = await page.download(() => page.click("button", "Rebuild and download"));
        assert.match(strFromU8(unzipSync(bytes)[member]!), /Quince/);
      });
    }
  },
});
