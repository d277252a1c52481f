import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { share } from "../../lib/cli/commands/share.ts";
import type { Flags } from "../../lib/cli/flags.ts";
import { Terminal } from "../../lib/cli/terminal.ts";
import { UsageError } from "../../lib/errors.ts";
import { contentsOf, filesHolding, workspace } from "../support/archive.ts";
import { chat } from "../support/exports.ts";
import { declaude } from "../support/run.ts";
import { BREAD, OTHER, SOUP } from "./fixture.ts";

async function archive() {
  const work = workspace();
  await work.convert([BREAD, SOUP, OTHER, chat(4, "Capybara names", ["Name", "Bob"])]);
  const run = async (words: string[], to: string, flags: Flags = {}) =>
    await share.run(
      { words, flags: { output: work.out, to: work.path(to), quiet: true, ...flags } },
      new Terminal(),
    );
  return { ...work, run };
}

Deno.test("the command names what it wrote and what it left out", async () => {
  using work = await archive();
  const { code, stdout } = await declaude(
    "share",
    "bread",
    "-o",
    work.out,
    "--to",
    work.path("a.md"),
    "--with",
    "tools",
  );

  assert.equal(code, 0);
  assert.match(
    stdout,
    /^Wrote 1 chat to .*a\.md:\n {2}00000001 "Bread & butter"\nLeft out:\n {2}2 passages of thinking \(--with thinking\)\n/,
  );
  assert.match(stdout, /5 pieces of memory.*never shared/);
  assert.doesNotMatch(stdout, /tool call/);
});

Deno.test("chats are chosen by id, title or query, and an unclear title chooses none", async () => {
  using work = await archive();
  const titles = async (words: string[], flags: Flags = {}) => {
    await work.run(words, "a.md", { force: true, ...flags });
    return work.read("a.md").match(/(?<=^# )\D.*/gm);
  };

  assert.deepEqual(await titles(["soup", "00000001", SOUP.uuid]), ["Soup", "Bread & butter"]);
  assert.deepEqual(await titles(["Capybara", "census"]), ["Capybara census"]);
  assert.deepEqual(await titles([], { query: "flavour" }), ["Bread & butter", "Soup"]);
  await assert.rejects(titles(["Capybara"]), /matches 2 chats, such as 0000000[34] "Capybara/);
  await assert.rejects(titles(["Soup", "Stew"]), /No chat .* "Stew"/);
  await assert.rejects(titles([], { query: "flavour zebra" }), /No chat .* matches/);
});

Deno.test("a mistaken command line is refused before anything is written", async () => {
  using work = await archive();
  const mistakes: [string, Flags][] = [["a.pdf", {}], ["a.tex", { wrap: "60" }], ["a.md", { wrap: "0" }], [
    "a.md",
    { with: "memory" },
  ]];

  for (const [to, flags] of mistakes) {
    await assert.rejects(work.run(["Soup"], to, flags), UsageError);
    assert.ok(!existsSync(work.path(to)));
  }
  await assert.rejects(work.run([], "a.md"), UsageError);
});

Deno.test("nothing is overwritten without --force, and the archive not even with it", async () => {
  using work = await archive();
  work.write("a.md", "Mine");
  work.write("folder/notes.txt", "Mine");
  const before = contentsOf(work.path());

  await assert.rejects(work.run(["Soup"], "a.md"), /exists.*--force/);
  await assert.rejects(work.run(["Soup"], "folder"), /not empty.*--force/);
  for (const to of ["out", "out/index.html"]) {
    await assert.rejects(work.run(["Soup"], to, { force: true }), /archive itself/);
  }
  assert.deepEqual(contentsOf(work.path()), before);
});

Deno.test("a folder is a searchable archive, and sharing into it again leaves nothing of the first time", async () => {
  using work = await archive();
  await work.run(["Bread"], "to", { with: "thinking" });
  assert.match((await declaude("search", "flavour", "-o", work.path("to"))).stdout, /Bread & butter/);

  await work.run(["Soup"], "to", { force: true });
  assert.deepEqual(filesHolding(work.path("to"), "numbat"), []);

  // Once it holds more than was shared, it may be someone's only copy.
  await work.convert([OTHER], { output: work.path("to") });
  await assert.rejects(work.run(["Soup"], "to", { force: true }), /not as sharing left it/);
  assert.notDeepEqual(filesHolding(work.path("to"), "capybara"), []);
});

Deno.test("a folder does not carry the archive's own rules", async () => {
  using work = await archive();
  const rules = work.write("rules.json", { categories: [{ name: "Voles", keywords: ["salt"] }] });
  await work.convert(null, { rules });
  assert.notDeepEqual(filesHolding(work.out, "voles"), []);

  await work.run(["Soup"], "to");
  assert.deepEqual(filesHolding(work.path("to"), "voles"), []);
});
