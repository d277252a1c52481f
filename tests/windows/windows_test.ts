// What only Windows does. On Linux, `deno task test:wine` runs these.
import assert from "node:assert/strict";
import { join } from "node:path";
import { RUNTIME_FLAGS } from "../../scripts/run_deno.ts";
import { workspace } from "../support/archive.ts";
import { chat } from "../support/exports.ts";
import { declaude, deno, filesIn, MAIN, scratch } from "../support/run.ts";

const ignore = Deno.build.os !== "windows";

/** A `\\server\share` path that may be written in. */
const NETWORK_FOLDER = Deno.env.get("NETWORK_FOLDER");

Deno.test("a network folder works with -A, and is refused clearly without", {
  ignore: ignore || !NETWORK_FOLDER,
}, async () => {
  const folder = join(NETWORK_FOLDER!, `declaude-test-${Deno.pid}`);
  Deno.mkdirSync(folder);
  using _ = { [Symbol.dispose]: () => Deno.removeSync(folder, { recursive: true }) };
  const [input, output] = [join(folder, "export.json"), join(folder, "out")];
  Deno.writeTextFileSync(input, JSON.stringify([chat(1, "Tea", ["hi"])]));

  const allowed = await deno(["run", "-qA", MAIN, input, `--output=${output}`]);
  assert.equal(allowed.code, 0, allowed.stderr);
  assert.match(allowed.stderr, /^Warning: declaude keeps the permissions of -A/);
  assert.match(Deno.readTextFileSync(join(output, "index.html")), /Tea/);

  using at = scratch();
  const local = at.write("export.json", [chat(1, "Tea", ["hi"])]);
  for (
    const args of [[input, "-o", at.path("out")], [local, "-o", output], ["search", "tea", "-o", output]]
  ) {
    const refused = await declaude(...args);
    assert.equal(refused.code, 1);
    assert.match(refused.stderr, /^Error: [^\n]*declaude-test-[^\n]*network folder[^\n]*deno run -A/);
  }
  assert.equal((await deno(["run", "-qA", MAIN, local, "-o", at.path("out")])).stderr, "");
});

const DEEP = Array(6).fill("a folder with a name of nearly fifty characters");
const LONG_TITLE = chat(1, "A long title about tea ".repeat(10), ["hi"]);

Deno.test("the library writes paths past 260 characters", { ignore }, async () => {
  using at = workspace();
  await at.convert([LONG_TITLE], { output: at.path(...DEEP) });
  const { chats, failures } = await at.convert([LONG_TITLE], { output: at.path(...DEEP) });

  assert.deepEqual([chats.unchanged, failures], [1, []]);
  assert.ok(filesIn(at.path(...DEEP)).some((path) => /^chats\/.*tea.*\.html$/.test(path)));
});

// Without every permission, Deno resolves each path before it opens it. Wine cannot do that for a long one.
Deno.test("the program writes, searches and checks such paths", {
  ignore: ignore || Deno.env.has("UNDER_WINE"),
}, async () => {
  using at = scratch();
  for (const args of [[at.write("export.json", [LONG_TITLE])], ["search", "tea"], ["verify"]]) {
    const { code, stderr } = await declaude(...args, "-o", at.path(...DEEP));
    assert.equal(code, 0, stderr);
  }
});

Deno.test("titles that Windows forbids in names still get pages", { ignore }, async () => {
  using at = scratch();
  const titles = ["CON", "nul.txt", 'a<b>:"c|d?*', "ends in a dot.", "Tea", "TEA", "日本語 é"];
  const input = at.write("export.json", titles.map((title, index) => chat(index + 1, title, ["hi"])));

  const { code, stderr } = await declaude(input, "-o", at.path("out"));
  assert.equal(code, 0, stderr);
  assert.equal(
    filesIn(at.path("out/chats/2026")).filter((path) => path.endsWith(".html")).length,
    titles.length,
  );
});

Deno.test("~\\ and a quote left by a closing backslash are understood", { ignore }, async () => {
  using at = scratch();
  const input = at.write("export.json", [chat(1, "Tea", ["hi"])]);
  const env = { USERPROFILE: at.path("José") };

  const { code, stderr } = await deno(["run", "-q", ...RUNTIME_FLAGS, MAIN, input, "-o", '~\\My Chats"'], {
    env,
  });
  assert.equal(code, 0, stderr);
  assert.match(at.read("José/My Chats/index.html"), /Tea/);
});
