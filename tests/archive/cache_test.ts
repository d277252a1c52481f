import assert from "node:assert/strict";
import { workspace } from "../support/archive.ts";
import { chat } from "../support/exports.ts";

const python = chat(1, "Python packaging", ["How do wheels work?"]);
const CACHE = "out/taxonomy_cache.json";

Deno.test("a cache without a fingerprint is honoured until --no-cache", async () => {
  using at = workspace();
  at.write(CACHE, { version: 1, categories: { [python.uuid]: ["Theology"], absent: ["Go"] } });
  assert.equal((await at.convert([python])).cached, 1);
  assert.match(at.read("out/index.html"), /class="categories">Theology/);
  assert.deepEqual(at.cache().categories.absent, ["Go"]);
  assert.equal((await at.convert([python], { cache: false })).categorised, 1);
  assert.deepEqual([at.cache().version, at.cache().categories], [1, { [python.uuid]: ["Python"] }]);
});

Deno.test("other rules recategorise", async () => {
  using at = workspace();
  await at.convert([python]);
  const { fingerprint } = at.cache();
  assert.equal((await at.convert([python], { rules: "everyday" })).categorised, 1);
  assert.deepEqual(at.cache().categories[python.uuid], ["Programming"]);
  assert.notEqual(at.cache().fingerprint, fingerprint);
  await at.convert([python]);
  assert.match(at.warnings.join(), /add --rules everyday/);
});

Deno.test("a chat that grows is judged afresh, unless its categories were set by hand", async () => {
  using at = workspace();
  await at.convert([python]);
  await at.convert([chat(1, "DNS", ["a", "b"])]);
  assert.deepEqual(at.cache().categories[python.uuid], ["Networking"]);
  at.write(CACHE, { ...at.cache(), categories: { [python.uuid]: ["Mine"] } });
  await at.convert([chat(1, "Bash", ["a", "b", "c"])]);
  assert.deepEqual(at.cache().categories[python.uuid], ["Mine"]);
  assert.match(at.page(), /Mine/);
});

Deno.test("a damaged cache is rebuilt with a warning, and a newer one is left alone", async () => {
  using at = workspace();
  at.write(CACHE, '{"version": 1, "categ');
  await at.convert([python]);
  assert.match(at.warnings.join(), /taxonomy_cache\.json" is damaged/);
  assert.deepEqual(at.cache().categories[python.uuid], ["Python"]);
  at.write(CACHE, { version: 2 });
  await assert.rejects(at.convert([python]), /newer declaude/);
  assert.deepEqual(at.cache(), { version: 2 });
});
