import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { workspace } from "../support/archive.ts";
import { PROJECT, SAMPLE } from "../support/run.ts";

// The fixture was written by the first release of its format, and must never be made again.
Deno.test("an archive of format 1 opens whole, with its paths, options and forgotten chats", async () => {
  using at = workspace();
  cpSync(join(PROJECT, "testdata/archive-format-1"), at.out, { recursive: true });
  const paths = at.pages("md");
  const { chats, others, failures } = await at.convert(null, { formats: ["html", "md"] });
  assert.deepEqual([chats.total, others.total, failures, at.warnings], [2, 1, [], []]);
  assert.deepEqual(at.pages().map((path) => path.replace(/html$/, "md")), paths);
  assert.match(at.page(0), /Europe\/Paris[^]*Seaside/);
  assert.match(at.page(1), /<title>Renaming photos[^]*taken on the same day/);
  assert.equal((await at.convert([], { inputs: [SAMPLE] })).chats.forgotten, 1);
});
