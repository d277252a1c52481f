import assert from "node:assert/strict";
import { categorize } from "../../lib/taxonomy/categorize.ts";
import { loadRules } from "../../lib/taxonomy/load_rules.ts";
import { conversation, topicData } from "./support.ts";

const IS_RIGHT: Record<string, (row: { categories: string[]; everyday: string }, got: string[]) => boolean> =
  {
    default: (row, got) => row.categories.join() === got.join(),
    everyday: (row, got) => got.includes(row.everyday),
  };

for (
  const file of ["labelled_chats.jsonl", "hard_chats.jsonl", "long_tail_chats.jsonl", "held_out_chats.jsonl"]
) {
  for (const [preset, isRight] of Object.entries(IS_RIGHT)) {
    const bar = preset === "everyday" ? 80 : 90;
    Deno.test(`the ${preset} preset is right on ${bar}% of ${file}`, () => {
      const rules = loadRules(preset);
      const rows = topicData(file).trim().split("\n").map((line) => JSON.parse(line));
      const misses = rows.filter((row) =>
        !isRight(row, categorize(conversation(row.title, row.prompt), rules))
      );
      console.log(`${rows.length - misses.length} of ${rows.length} right`);
      assert.ok(
        misses.length <= rows.length * (1 - bar / 100),
        misses.map((row) => row.title || row.prompt).join("\n"),
      );
    });
  }
}
