// The main journeys from file://, in Firefox, or in WebKit when BROWSER_ENGINE says so.
import assert from "node:assert/strict";
import { unzipSync } from "fflate";
import { fromBytes } from "../../lib/text/strings.ts";
import { findFirefox } from "../../scripts/find_firefox.ts";
import { buildChat, OUTPUTS } from "../browser/builds.ts";
import { workspace } from "../support/archive.ts";
import { chat, claude, human, ROOT, tool } from "../support/exports.ts";
import { openFirefox } from "./firefox.ts";
import { pageOf } from "./webdriver.ts";
import { openWebKit } from "./webkit.ts";

const IN_WEBKIT = Deno.env.get("BROWSER_ENGINE") === "webkit";
const FIREFOX = findFirefox();

const artifact = (type: string, content: string) =>
  claude(tool("artifacts", { command: "create", id: "a", type, title: "Made", content }));

const wordText = (docx: Uint8Array) => fromBytes(unzipSync(docx)["word/document.xml"]!);

const CHATS = {
  birds: chat(1, "Birds", [
    human("Tell me of the kestrel", { parent_message_uuid: ROOT }),
    claude("It hovers.", { parent_message_uuid: "1-1" }),
    human("Tell me of owls", { parent_message_uuid: ROOT }),
    claude("They glide.", { parent_message_uuid: "1-3" }),
  ]),
  page: chat(2, "A page", [
    "Make a page",
    artifact(
      "text/html",
      `<p id="out"></p><script>
        let access = "open";
        try { top.document.title; } catch { access = "closed"; }
        out.textContent = "The archive is " + access;
      </script>`,
    ),
  ]),
  counter: chat(3, "A counter", [
    "Make a counter",
    artifact(
      "application/vnd.ant.react",
      `import { useState } from "react";
      export default function Counter() {
        const [count, setCount] = useState(0);
        return <button className="p-4" onClick={() => setCount(count + 1)}>Count {count}</button>;
      }`,
    ),
  ]),
  report: buildChat(5, "Report.docx", "node make.js", {
    "make.js": `const { Document, Packer, Paragraph } = require("docx");
      Packer.toBuffer(new Document({ sections: [{ children: [new Paragraph("Quince")] }] }))
        .then((buffer) => require("fs").writeFileSync("${OUTPUTS}/Report.docx", buffer));`,
  }),
  diagram: chat(4, "Tea", ["How?", "So: $\\frac{1}{2}$\n\n```mermaid\ngraph TD\nBoil --> Brew\n```"]),
};

Deno.test({
  name: `the main journeys in ${IN_WEBKIT ? "WebKit" : "Firefox"}`,
  ignore: !IN_WEBKIT && !FIREFOX,
  async fn({ step }) {
    using at = workspace();
    await at.convert(Object.values(CHATS));
    await using driver = await (IN_WEBKIT ? openWebKit() : openFirefox(FIREFOX!));
    const page = pageOf(driver);
    const openChat = ({ uuid }: { uuid: string }) =>
      page.open(at.path("out", at.pages().find((path) => path.includes(uuid.slice(0, 8)))!));

    await step("the index lists every chat, and leads to one", async () => {
      await page.open(at.path("out/index.html"));
      await page.find("#chats a");
      assert.equal((await page.texts("#chats a") as string[]).length, Object.keys(CHATS).length);

      await page.click("#chats a", "Birds");
      await page.find("h1", "Birds");
    });

    await step("a search finds a word on another branch, and its result opens there", async () => {
      await page.open(at.path("out/index.html"));
      await page.type("#query", "kestrel");
      await page.find("#results mark", "kestrel");

      await page.click("#results a", "Birds");
      await page.find(".message mark", "kestrel");
    });

    await step("the switches walk the branches", async () => {
      const replies = () => page.texts(".message > .prose");
      await openChat(CHATS.birds);
      assert.deepEqual(await replies(), ["They glide."]);

      await page.click("button[aria-label='Previous version']");
      assert.deepEqual(await replies(), ["It hovers."]);
    });

    await step("an HTML artifact runs on a click, cut off from the archive", async () => {
      await openChat(CHATS.page);
      await page.click("button", "Run");
      await page.findInFrames([".file iframe", "iframe"], "p", "The archive is closed");
    });

    await step("a React artifact runs, and answers a click", async () => {
      await openChat(CHATS.counter);
      await page.click("button", "Run");
      await page.findInFrames([".file iframe", "iframe"], "button", "Count 0");
      await page.click("button");
      await page.find("button", "Count 1");
    });

    await step("math is typeset, and a diagram is drawn", async () => {
      await openChat(CHATS.diagram);
      await page.find("math mfrac");
      await page.find(".diagram img");
      assert.match(
        decodeURIComponent(await page.evaluate("document.querySelector('.diagram img').src") as string),
        /^data:image\/svg/,
      );
    });

    await step("a Word file is rebuilt from Claude's script", async () => {
      await openChat(CHATS.report);
      const { name, bytes } = await page.download(() => page.click("button", "Rebuild and download"));

      assert.equal(name, "Report.docx");
      assert.match(wordText(bytes), /Quince/);
    });

    await step("Share saves a chat as one page and as Word, and copies it", async () => {
      await openChat(CHATS.diagram);
      await page.click("summary", "Share");

      const alone = await page.download(() => page.click("button", "Save as one page"));
      assert.equal(alone.name, "tea.html");
      assert.match(fromBytes(alone.bytes), /<mfrac[^]*src="data:image\/svg/);

      const word = await page.download(() => page.click("button", "Save as Word"));
      assert.match(wordText(word.bytes), /How\?[^]*<m:f>/);

      await page.click("button", "Copy as Markdown");
      await page.find("[role=status]", "Copied");
    });
  },
});
