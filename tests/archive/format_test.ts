import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { manifestBytes, readManifest } from "../../lib/archive/manifest.ts";
import { replaceFile } from "../../lib/disk.ts";
import { filesHolding, workspace } from "../support/archive.ts";
import { declaude, filesIn, PROJECT, SAMPLE } from "../support/run.ts";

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

Deno.test("categories set by hand in an archive of format 1 outlast the upgrade and other rules", async () => {
  using at = workspace();
  cpSync(join(PROJECT, "testdata/archive-format-1"), at.out, { recursive: true });
  const [uuid] = Object.keys(at.cache().categories);
  const edited = { ...at.cache().categories, [uuid!]: ["Mine"] };
  at.write("out/taxonomy_cache.json", { ...at.cache(), categories: edited });

  await at.convert(null, { rules: "everyday" });
  assert.notDeepEqual(at.cache().categories[uuid!], ["Mine"]);
  await at.convert(null, { rules: join(PROJECT, "testdata/archive-format-1/.declaude/rules.json") });
  assert.deepEqual(at.cache().categories[uuid!], ["Mine"]);
});

Deno.test("a file that format 1 extracted stays at its path when the chat no longer yields it", async () => {
  using at = workspace();
  cpSync(join(PROJECT, "testdata/archive-format-1"), at.out, { recursive: true });
  const script = filesIn(at.out).find((path) => path.endsWith("rename_photos.py"))!;
  const source = `out/.declaude/sources/${script.replace(/_files.*/, ".json")}`;
  at.write(source, at.read(source).replaceAll("rename_photos", "other").replaceAll("Rename photos", "Other"));

  for (const zone of ["UTC", "Asia/Tokyo"]) await at.convert(null, { zone });
  assert.equal(filesIn(at.out).filter((path) => path.endsWith(".py")).length, 2);
  await declaude("forget", "adb0ee5a", "-o", at.out);
  assert.deepEqual(filesHolding(at.out, "adb0ee5a"), []);
});

Deno.test("the comments file of a published document in format 1 goes, as it names people", async () => {
  using at = workspace();
  await at.convert([{
    uuid: "f",
    artifact: { kind: "page" },
    frame_files: [{ path: "page.md", text: "Plan" }],
  }]);
  const { items: [record], segments, shared } = readManifest(at.out)!;
  const [path, comments] = [`${record!.stem}_files/comments.json`, '[{"author":{"full_name":"Zed Name"}}]'];
  at.write(`out/${path}`, comments);
  const items = [{ ...record!, buildId: "0.1.1", files: { ...record!.files, [path]: crc32(comments) } }];
  replaceFile(
    at.path("out/.declaude/manifest.json"),
    manifestBytes({ items, segments, shared, buildId: "0.1.1" }),
  );

  await at.convert(null);
  assert.deepEqual(filesHolding(at.out, "zed name"), []);
});
