import assert from "node:assert/strict";
import { assertAccessible, openBrowser } from "../support/browser.ts";
import { chat, claude, tool } from "../support/exports.ts";
import { declaude, filesIn, scratch } from "../support/run.ts";

const REPLY = [
  "#### Deep\n# Shallow\n#",
  "- [x] done\n- [ ] open[^1]\n\n[^1]: A [note](https://example.com).",
  ...["NOTE", "TIP", "IMPORTANT", "WARNING", "CAUTION"].map((kind) => `> [!${kind}]\n> Words`),
  `| | Wide |\n|-|-|\n| a | ${"w".repeat(200)} |`,
  '```py\n@cache\ndef f(x): return f"{x}" + 1 # why\n```\n```diff\n- a\n+ b\n```\n```json\n{"a": 1}\n```',
  `$$${"x + ".repeat(60)}1$$\n\nSo $${"y + ".repeat(60)}1$.\n\n$$E = mc^2 \\tag{1}$$`,
  `\`\`\`mermaid\ngraph LR\n${"ABCDEFGHIJ".split("").join(" --> ")}\n\`\`\``,
  "שלום `f(x)` עולם",
].join("\n\n");

Deno.test("a reply with everything in it fits a phone, is accessible, and colours code once seen", async () => {
  using folder = scratch();
  const call = claude(tool("bash_tool", { command: "if true; then echo '<b>'; fi" }));
  const input = folder.write("conversations.json", [chat(1, "All", ["Go", REPLY, "More", call])]);
  assert.equal((await declaude(input, "-o", folder.path("out"))).code, 0);
  const path = filesIn(folder.path("out")).find((name) => /^chats.*html$/.test(name))!;
  await using browser = await openBrowser();
  const page = await browser.open(folder.path("out", path), "", { viewport: { width: 380, height: 800 } });

  await page.locator(".diagram img").waitFor();
  assert.equal(await page.evaluate("document.documentElement.scrollWidth"), 380);
  assert.ok(await page.evaluate<number>("document.querySelector('.diagram img').naturalWidth") > 380);
  assert.ok((await page.locator(".formula mi").last().boundingBox())!.x < 380);
  assert.ok((await page.locator(".formula mi").first().boundingBox())!.x > 0);
  await assertAccessible(page);

  const command = page.locator("code[data-language=bash]");
  assert.equal(await command.locator("span").count(), 0);
  await page.locator("details:has(code[data-language=bash]) > summary").click();
  await command.scrollIntoViewIfNeeded();
  assert.equal(await command.locator(".keyword").first().textContent(), "if");
  assert.equal(await command.textContent(), "if true; then echo '<b>'; fi");
  assert.deepEqual(browser.problems, []);
});
