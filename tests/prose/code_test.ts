import assert from "node:assert/strict";
import { grammarFor } from "../../lib/render/prose/grammars.ts";
import { markup } from "../../lib/markup/html.ts";
import { deno } from "../support/run.ts";
import { onPage, reply, textOf } from "./render.ts";

const LANGUAGES =
  ("tsx jsx scala php objc md cpp sh bat c clj cs css dart diff dockerfile ex go gql hs tf html " +
    "ini java js json jl kt tex lua make matlab nginx pl ps1 py r rb rs scss sql swift toml ts vba yml")
    .split(" ");
const SAMPLE =
  '# Note\n+ a = "<b>" // & more\nif (x) { return f(1, `${y}`) } <p id="a">it\'s</p>\n<style>a{b:c}</style>\n' +
  "---\nkey: 'v' % z ; w\nFROM a\nREM b\nserver on;";

Deno.test("every language is coloured, and its text is unchanged", async () => {
  for (const language of LANGUAGES) {
    const html = await onPage((prose) => prose.code(SAMPLE, language, "now"), {}, ["```" + language]);
    assert.match(html, /<span class=/, language);
    assert.equal(textOf(html), SAMPLE + "\n", language);
  }
});

Deno.test("colours do not depend on which languages came before", async () => {
  const script = (languages: string[]) => `
    import { onPage } from "${import.meta.resolve("./render.ts")}";
    const pages = [];
    for (const language of ${JSON.stringify(languages)}) {
      pages.push(await onPage((prose) => prose.code(${
    JSON.stringify(SAMPLE)
  }, language, "now"), {}, ["~~~" + language]));
    }
    console.log(pages.sort().join(""));`;
  const forwards = await deno(["eval", "-q", script(LANGUAGES)]);
  const backwards = await deno(["eval", "-q", script(LANGUAGES.toReversed())]);
  assert.match(forwards.stdout, /class="keyword"/, forwards.stderr);
  assert.equal(backwards.stdout, forwards.stdout);
});

Deno.test("an unknown language is plain, and the rest of a fence's line is kept", async () => {
  assert.equal(grammarFor("constructor"), "");
  assert.equal(
    await reply('```Zz "a.z"\n<b>\n```'),
    '<div class="code" title="Zz &quot;a.z&quot;"><pre tabindex="0"><code data-language="zz">&lt;b&gt;</code></pre></div>',
  );
});

Deno.test("the browser is left what was asked for later, and what exceeds a page's share", async () => {
  assert.match(await onPage((prose) => prose.code("if", "py", "later")), / data-highlight="python">if</);
  const code = "x = 1\n".repeat(2500);
  const html = await onPage(
    (prose) => markup`${prose.code(code, "py", "now")}${prose.code(code, "py", "now")}`,
    {},
    ["```py"],
  );
  assert.deepEqual(html.match(/<code[^>]*>x = ./g), [
    '<code data-language="py">x = <',
    '<code data-language="py" data-highlight="python">x = 1',
  ]);
});
