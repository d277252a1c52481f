// Checks that a packaged declaude works by itself: `deno run -A scripts/smoke_test.ts dist/declaude`.
import assert from "node:assert/strict";
import { join, resolve } from "node:path";
import { filesUnder } from "../lib/disk.ts";
import { fromBytes } from "../lib/text/strings.ts";

const SAMPLE = new URL("../testdata/sample-export/conversations.json", import.meta.url);
/** Enough for workers to start, and to meet math and diagrams themselves. */
const COPIES = 30;

/** Converts copies of the sample in an empty folder, and searches the result. */
export async function smokeTest(
  [command, ...before]: string[],
  env: Record<string, string> = {},
): Promise<void> {
  const folder = Deno.makeTempDirSync({ prefix: "declaude-smoke-" });
  const run = async (...args: string[]): Promise<string> => {
    const output = await new Deno.Command(command!, { args: [...before, ...args], cwd: folder, env })
      .output();
    assert.deepEqual([output.code, fromBytes(output.stderr)], [0, ""]);
    return fromBytes(output.stdout);
  };
  try {
    const chats: { uuid: string }[] = JSON.parse(Deno.readTextFileSync(SAMPLE));
    const copies = Array.from(
      { length: COPIES },
      (_, copy) => chats.map((chat) => ({ ...chat, uuid: `${chat.uuid}-${copy}` })),
    );
    Deno.writeTextFileSync(join(folder, "export.json"), JSON.stringify(copies.flat()));
    await run("export.json", "--jobs", "2");
    const archive = join(folder, "claude-archive");
    const pages = filesUnder(archive).filter((path) => /^chats\/\d+\/\d+\/[^/]+\.html$/.test(path))
      .map((path) => Deno.readTextFileSync(join(archive, path)));
    const count = (pattern: RegExp): number => pages.filter((page) => pattern.test(page)).length;
    assert.equal(count(/<mfrac/), COPIES, "pages with math");
    assert.equal(count(/class="diagram"[^]*Kitchen node/), COPIES, "pages with a diagram");
    for (const asset of ["style.css", "libraries/mermaid.js"]) {
      assert.ok(Deno.statSync(join(archive, "assets", asset)).size > 0, asset);
    }
    assert.equal(JSON.parse(await run("search", "lighthouse", "--json")).length, COPIES, "search results");
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

if (import.meta.main) {
  await smokeTest([resolve(Deno.args[0]!)]);
  console.log("The binary converts and searches the sample.");
}
