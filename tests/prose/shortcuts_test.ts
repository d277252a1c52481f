import assert from "node:assert/strict";
import * as fc from "fast-check";
import { markdownTokens } from "../../lib/render/prose/tokens.ts";
import { quickInline } from "../../lib/render/prose/quick_inline.ts";

const numRuns = Number(Deno.env.get("RUNS") ?? 4000);

/** Any extension, even an empty one, turns the shortcuts off. */
function assertSameTokens(text: string) {
  const plain = (tokens: unknown) =>
    JSON.parse(JSON.stringify(tokens, (key, value) => key === "escaped" ? undefined : value));
  assert.deepEqual(plain(markdownTokens(text)), plain(markdownTokens(text, { extensions: [{}] })));
}

const joined = (pieces: string[], maxLength: number) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: "max" }).map((parts) => parts.join(""));

Deno.test("the inline shortcut takes ordinary sentences and leaves the rest to marked", () => {
  const types = quickInline("**Note:** use `a_b`, *not* x_y\nor 3~5 R&D.", true)?.map(({ type }) => type);
  assert.deepEqual(types, ["strong", "text", "codespan", "text", "em", "text", "br", "text"]);
  assert.equal(quickInline("see https://example.com", true), undefined);
});

Deno.test("the inline shortcut gives the tokens that marked gives", async () => {
  const pieces = [
    ..."a b1 é 中 。 😀 * ** *a* **b** `c` ` _ ~ ~~ [ ] ( ) < > & # ; . , : ! / \\ @ \" ' — “ - www. http:"
      .split(" "),
    ...[" ", " ", " ", " **", "** ", " *", "* ", "\n", "\t", "\u00a0", "word", "word"],
  ];
  await fc.assert(fc.property(joined(pieces, 9), assertSameTokens), { seed: 7, numRuns });
});

Deno.test("the block shortcuts give the tokens that marked gives", async () => {
  const line = fc.tuple(
    fc.constantFrom("", "", "", "", " ", "  ", "  ", "   ", "    ", "     ", "\t", "> "),
    fc.constantFrom("", "", "", "- ", "- ", "- ", "* ", "1. ", "2. ", "10) ", "-", "-   ", "-     ", "-\t"),
    fc.constantFrom(
      ...[
        "",
        "",
        "a",
        "a",
        "a",
        "**b** c",
        "`d`",
        "中",
        "e ",
        "f\u00a0",
        "[x] g",
        "```",
        "# h",
        "---",
        "==",
        "* *",
      ],
      ...["i | j", "-|-", "<div>", "[k]: l", "[k]", "> m", "- n"],
    ),
  ).map((parts) => parts.join(""));
  const text = fc.array(fc.oneof({ arbitrary: line, weight: 4 }, fc.constant("")), { maxLength: 6 });
  await fc.assert(fc.property(text, (lines) => assertSameTokens(lines.join("\n"))), { seed: 7, numRuns });
});
