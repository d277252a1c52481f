import assert from "node:assert/strict";
import { join } from "node:path";
import { verify } from "../../lib/archive/verify.ts";
import { filesUnder } from "../../lib/disk.ts";
import { LARGE_SOURCE } from "../../lib/memory.ts";
import { workspace } from "../support/archive.ts";
import { chat, human } from "../support/exports.ts";

Deno.test("a large source is kept whole, merges, and leaves the chats around it alone", async () => {
  using at = workspace();
  const padded = human("First words", { unknown_field: "x".repeat(LARGE_SOURCE) });
  const [before, after] = [chat(1, "Before", ["One"]), chat(3, "After", ["Three"])];
  const large = chat(2, "Large", [padded, "Second words"]);
  const kept = () =>
    filesUnder(join(at.out, ".declaude/sources"))
      .map((path) => Deno.readTextFileSync(join(at.out, ".declaude/sources", path)));

  assert.equal((await at.convert([before, large, after])).chats.new, 3);
  assert.ok(kept().join() === [before, large, after].map((each) => JSON.stringify(each)).join());

  const grown = chat(2, "Large", [padded, "Second words", "Third words"]);
  const { chats, failures } = await at.convert([grown], { source: true });
  assert.deepEqual([chats.updated, failures], [1, []]);
  assert.match(at.page(1), /First words.*Second words.*Third words/s);
  assert.ok(kept()[1] === JSON.stringify(grown) && at.page(1, "json") === kept()[1]);

  await verify(at.out, { warn: assert.fail, fail: assert.fail });
});
