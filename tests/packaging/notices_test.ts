import assert from "node:assert/strict";
import { join } from "node:path";
import { declaude, PROJECT } from "../support/run.ts";

const NOTICES = Deno.readTextFileSync(join(PROJECT, "NOTICES.md"));

Deno.test("--licenses prints the notices, for the program's libraries and the pages' alike", async () => {
  const { code, stdout } = await declaude("--licenses");
  const words = (text: string) => text.split(/\s+/).join(" ");
  assert.equal(code, 0);
  assert.ok(words(stdout) === words(NOTICES), "--licenses differs from NOTICES.md");

  for (const name of ["marked", "prismjs", "mermaid", "react"]) {
    assert.match(stdout, new RegExp(`^- ${name} \\d`, "m"));
  }
  assert.doesNotMatch(stdout, /^- (playwright-core|binaryen) /m);
});
