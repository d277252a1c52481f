import assert from "node:assert/strict";
import * as fc from "fast-check";
import { explain } from "../../lib/taxonomy/explain.ts";
import { formatExplanation } from "../../lib/taxonomy/format_explanation.ts";
import { loadRules } from "../../lib/taxonomy/load_rules.ts";
import { Halt } from "../../lib/errors.ts";
import { conversation, rulesFrom, sorter } from "./support.ts";

const only = (category: object, table = {}) =>
  sorter(rulesFrom({ categories: [{ name: "X", ...category }], ...table }));

Deno.test("keywords match whole words in any script, case and accent", () => {
  for (
    const [keyword, hit, miss] of [
      ["art", "Modern ART!", "a party"],
      ["story", "two stories", "history"],
      ["box", "boxes", "boxer"],
      ["ai", "AI-made", "ais"],
      ["bak*", "baking", "sunbaked"],
      ["slow cook*", "slow cookers", "slow cool"],
      ["crème brûlée", "CREME BRULEE", "creme"],
      ["wi-fi", "wi fi", "wi. Fi"],
      ["ice cream", "ice-creams", "ice, cream"],
      ["c++", "in C++.", "in C"],
      [".py", "run a.py", "py"],
      ["рецепт*", "Рецепты супа", "концепт"],
      ["λόγος", "ΛΟΓΟΣ", "λογοσα"],
      ["料理", "日本料理の本", "料金"],
      ["レシピ", "パンのレシピを", "レジ"],
      ["요리*", "요리를 배우다", "요가"],
      ["อาหาร", "ทำอาหารไทย", "อากาศ"],
      ["שבת", "שַׁבָּת שלום", "שבתאי"],
      ["🍞", "my🍞", "my🍟"],
    ]
  ) {
    const sort = only({ keywords: [keyword] });
    assert.deepEqual([sort("", hit!), sort("", miss!)], ["X", "General"], keyword);
  }
});

Deno.test("a title is worth 3, a code block 2 and the text 1, each once", () => {
  const category = { name: "X", title_keywords: "red", corpus_keywords: "blue", code_fence_tags: "Lua" };
  const rules = rulesFrom({ categories: [category] });
  const score = (title: string, message: string) =>
    explain(conversation(title, message), rules).candidates[0]?.score;
  assert.equal(score("red red", ""), 3);
  assert.equal(score("", "red"), undefined);
  assert.equal(score("blue", "blue blue"), 1);
  assert.equal(score("red", "blue\n```LUA\n```\n  ~~~ lua\n~~~"), 6);
  assert.equal(score("", "write ```lua first"), undefined);
});

Deno.test("a weak keyword needs support from another word nearby or from the title", () => {
  const sort = only({ weak_keywords: "jam, set", context_keywords: "jar, lid" });
  assert.equal(sort("jam", "jam jam"), "General");
  assert.equal(sort("", "a jar and a lid"), "General");
  assert.equal(sort("", "a jar of jam"), "X");
  assert.equal(sort("", "the jam won't set"), "X");
  assert.equal(sort("", `jam ${"and so on ".repeat(30)} jar`), "General");
  assert.equal(sort("jam", `${"and so on ".repeat(30)} jar`), "X");
});

Deno.test("ignored phrases, other meanings, vetoes and a minimum score hold a category back", () => {
  const sort = only({
    keywords: "jam, jelly",
    ignore_phrases: "paper jam",
    unless: { jam: "guitar" },
    vetoes: "kiwi",
  });
  assert.deepEqual([sort("Paper jam"), sort("Paper jam", "and plum jam")], ["General", "X"]);
  assert.deepEqual([sort("Jam", "my guitar"), sort("Jam and jelly", "my guitar")], ["General", "X"]);
  assert.equal(sort("Jam and jelly", "kiwi"), "General");
  const strict = only({ keywords: "jam, jelly", min_score: 2 });
  assert.deepEqual([strict("", "jam"), strict("", "jam, jelly")], ["General", "X"]);
});

Deno.test("a guess is made only from the title, or an untitled chat's opening", () => {
  const sort = only({ weak_keywords: "jam" }, { guess: true });
  assert.deepEqual([sort("Jam"), sort("", "jam"), sort("Hello", "jam")], ["X", "X", "General"]);
});

Deno.test("selection by score puts the best first and drops one far behind", () => {
  const categories = [{ name: "A", keywords: "a1" }, { name: "B", keywords: "b1, b2" }];
  const sort = sorter(rulesFrom({ select: "score", categories }));
  assert.deepEqual([sort("b1", "a1"), sort("b1 b2", "a1"), sort("b1 a1")], ["B, A", "B", "A, B"]);
});

Deno.test("a pattern that stalls on a chat is named, and later chats fail at once", () => {
  const sort = only({ patterns: ["fine", "zap(\\w+)+!"] });
  assert.equal(sort("", "zapped!"), "X");
  const named = (error: Error) =>
    error instanceof Halt && error.message.includes('/zap(\\w+)+!/ of the category "X"');
  assert.throws(() => sort("", `zap${"a".repeat(80)}`), named);
  assert.throws(() => sort("", "harmless"), named);
});

const BY_POINTS = {
  extends: "default",
  votes: false,
  categories: ["Theology", "Python", "Go", "Bash", "NATS", "Networking", "Creative Writing", "macOS"]
    .concat("Data & Formats", "Web").map((name) => ({ name, min_score: 1, min_share: 0 })),
};

Deno.test("an explanation shows each signal, its place and points, and what lost", () => {
  const chat = conversation("Flask and JSON", "Quote John 3:16 in a shell", "```html\n```");
  assert.equal(
    formatExplanation(explain(chat, rulesFrom(BY_POINTS))),
    `Theology: 1 point: verse reference in message 1
Python: 3 points: "flask" in the title

Theology (rank 1, 1 point): assigned
  +1  pattern: verse reference in message 1 (John 3:16 in a shell)

Python (rank 2, 3 points): assigned
  +3  keyword: "flask" in the title

Bash (rank 4, 0 points): not assigned, no signal counts
   0  weak keyword: "shell" in message 1 (nothing supports it)

Data & Formats (rank 9, 3 points): not assigned, yields to Python
  +3  keyword: "json" in the title

Web (rank 10, 2 points): not assigned, Theology and Python come first by rank
  +2  code block: html code in message 2`,
  );
});

Deno.test("any chat gets one or two categories with reasons, and no control character is printed", async () => {
  const piece = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.constantFrom("bible", "#!/bin/sh\x1b[2J", "oven", "\n```js\n"),
  );
  const text = fc.array(piece).map((pieces) => pieces.join(" "));
  for (const rules of [loadRules(), loadRules("everyday")]) {
    const holds = (title: string, message: string) => {
      const explanation = explain(conversation(title, message), rules);
      const { categories, reasons } = explanation;
      assert.ok(categories.length === 1 || (categories.length === 2 && !categories.includes("General")));
      assert.deepEqual(Object.keys(reasons), categories);
      assert.doesNotMatch(formatExplanation(explanation).replaceAll("\n", ""), /\p{Cc}/u);
    };
    await fc.assert(fc.property(text, text, holds), { seed: 6 });
  }
});

Deno.test("a category yields to another, unless only it is in the title", () => {
  const categories = [{ name: "A", keywords: "a1", yields_to: "B" }, { name: "B", keywords: "b1" }];
  const sort = sorter(rulesFrom({ categories }));
  assert.deepEqual([sort("", "a1 b1"), sort("a1 b1"), sort("a1", "b1")], ["B", "B", "A, B"]);
});
