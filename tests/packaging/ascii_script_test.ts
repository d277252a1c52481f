import assert from "node:assert/strict";
import { runInThisContext } from "node:vm";
import { asciiScript } from "../../scripts/ascii_script.ts";

Deno.test("a script in ASCII does what it did, in patterns, strings and raw templates", () => {
  const script =
    '[/[“”]+/.exec("a“”")[0], /^[😀]$/u.test("😀"), String.raw`α\\alpha ${1} $β\\\\γ`, `é${"·"}😀`]';
  const ascii = asciiScript(script);

  assert.match(ascii, /^[ -~]+$/);
  assert.deepEqual(runInThisContext(ascii), runInThisContext(script));
  assert.throws(() => asciiScript("/\\é/"), /needless backslash/);
});
