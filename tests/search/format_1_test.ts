import assert from "node:assert/strict";
import { searchArchive } from "../../lib/search/search.ts";

// Release 0.1.1 wrote this index, of one chat: "My tomato won't grow in rye straw".
const search = (query: string) =>
  searchArchive(
    query,
    (path) => Deno.readTextFileSync(new URL(`../../testdata/index-format-1/${path}`, import.meta.url)),
  );

Deno.test("an index of format 1 is searched until the archive's next run replaces it", async () => {
  for (const query of ["tomatoes", "won't", '"rye straw"', "gard -wheat"]) {
    assert.deepEqual((await search(query)).rows.map(({ title }) => title), ["Garden"], query);
  }
  await assert.rejects(search("rye in:tools"), /Run declaude on the archive again/);
});
