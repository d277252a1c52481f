import assert from "node:assert/strict";
import { categorize } from "../../lib/taxonomy/categorize.ts";
import { explain } from "../../lib/taxonomy/explain.ts";
import { formatExplanation } from "../../lib/taxonomy/format_explanation.ts";
import { loadRules } from "../../lib/taxonomy/load_rules.ts";
import { printRules } from "../../lib/taxonomy/print_rules.ts";
import { summaryParts } from "../../lib/taxonomy/summary.ts";
import { human } from "../support/exports.ts";
import { conversation, rulesFrom, sorter } from "./support.ts";

const CATEGORIES = [
  { name: "Bread", keywords: "loaf, rye, crust", strong_keywords: "sourdough", weak_keywords: "rise" },
  { name: "Cars", keywords: "clutch, tyre, brake", code_fence_tags: "obd" },
];
const table = (more = {}) => rulesFrom({ select: "score", votes: true, categories: CATEGORIES, ...more });

function scores(rules, title: string, ...messages: string[]) {
  const { candidates } = explain(conversation(title, ...messages), rules);
  return Object.fromEntries(candidates.map(({ name, score }) => [name, score]));
}

Deno.test("a subject that runs through a chat beats many words in one passage", () => {
  const chat = [
    "Help",
    "My loaf is flat",
    "…",
    "Bad clutch, tyre and brake too",
    "…",
    "The loaf again",
  ] as const;
  assert.equal(sorter(table({ votes: false }))(...chat), "Cars, Bread");
  assert.equal(sorter(table())(...chat), "Bread, Cars");
});

Deno.test("a keyword earns less in a long passage, and no more for being repeated in it", () => {
  const bread = (message: string) => scores(table(), "", message).Bread;
  assert.ok(bread(`loaf ${"and so on ".repeat(300)}`) < bread("loaf") / 2);
  assert.equal(bread("loaf loaf loaf"), bread("loaf then this"));
});

Deno.test("strong, plain and weak keywords share a vote as 6, 3 and 1, and points stay under 100", () => {
  const [{ signals, score }] = explain(conversation("Sourdough loaf will not rise"), table()).candidates;
  assert.deepEqual(signals.map(({ points }) => Math.round(points / signals[2].points)), [6, 3, 1]);
  assert.ok(score > 75 && score < 100);
});

Deno.test("a weak keyword alone counts only as a guess", () => {
  assert.equal(sorter(table())("Hello", "It will not rise"), "General");
  assert.equal(sorter(table({ guess: true }))("Hello", "It will not rise"), "Bread");

  const guesses = [{ name: "A", weak_keywords: "rise" }, { name: "B", weak_keywords: "fall, drop" }];
  const sort = sorter(table({ guess: true, categories: guesses }));
  assert.deepEqual([sort("Rise and fall"), sort("Rise, fall, drop")], ["A", "B"]);
});

Deno.test("a file sets the weight of each passage", () => {
  const sort = (votes) => sorter(table({ votes }))("Loaf", "Clutch");
  assert.deepEqual([sort({ title: 9 }), sort({ first_message: 9 }), sort({ title: 0 })], [
    "Bread, Cars",
    "Cars, Bread",
    "Cars",
  ]);
});

Deno.test("a short message that matches nothing does not dilute the vote, and a long one does", () => {
  const bread = (last: string) => scores(table(), "", "loaf", "…", last).Bread;
  assert.equal(bread("thanks"), scores(table(), "", "loaf").Bread);
  assert.ok(bread("thanks, and something else now") < bread("thanks"));
});

Deno.test("min_share drops a category that is far behind, whatever its rank", () => {
  const sort = (min_share: number) =>
    sorter(table({ select: "rank", categories: [{ ...CATEGORIES[0], min_share }, CATEGORIES[1]] }))(
      "Clutch",
      "And a brake",
      "…",
      "I had a loaf",
    );
  assert.deepEqual([sort(0.1), sort(0.5)], ["Bread, Cars", "Cars"]);
});

Deno.test("a summary loses its headings, its narrator and what it says of tools", () => {
  const summary =
    "**Conversation Overview**\n\nThe user wanted a coat, e.g. a parka. Claude compared three. " +
    "Claude used Python to make a table. They asked about Claude Code. Claude's pick won.\n\n" +
    "**Tool Knowledge**\n\nThe JSON was large.";
  const words = (text: string) => text.match(/[\w.]+/g)?.join(" ");
  const { opening, rest } = summaryParts(summary);
  assert.equal(words(opening), "The user wanted a coat e.g. a parka. compared three");
  assert.equal(words(rest), "They asked about Claude Code. pick won.");
});

Deno.test("notes on tools are dropped under any form of heading, but not a summary that opens with tools", () => {
  for (const heading of ["**Tool Knowledge**", "**Tool knowledge:**", "## Tools", "**Herramientas**:"]) {
    assert.deepEqual(summaryParts(`A coat.\n${heading}\nBash.`), { opening: "A coat.", rest: "" }, heading);
  }
  assert.match(summaryParts("**Power tools**\nWhich drill?").opening, /drill/);
});

Deno.test("the default preset takes neither the narrator nor a word in passing for the subject", () => {
  const rules = loadRules();
  const summary = "The person asked Claude how to prune roses. Claude explained, and Claude's answer " +
    "was March.\n\n**Tool Knowledge**\n\nA Python script fetched HTML and JSON with curl in bash.";
  assert.deepEqual(categorize({ ...conversation("Pruning roses", "When do I cut?"), summary }, rules), [
    "General",
  ]);

  const messages = ["When do I cut them back?", "…", "How far down the stem?", "…", "ChatGPT said March"];
  assert.deepEqual(categorize({ ...conversation("Pruning roses", ...messages), summary }, rules), [
    "General",
  ]);
});

Deno.test("a code block gives its category even in a chat that votes for another throughout", () => {
  const messages = [
    "Set up sftp over ssh",
    "```bash\nid bob\n```",
    "Now the firewall",
    "…",
    "And the ssh port",
  ];
  const summary =
    "The user set up sftp on a server. Claude changed sshd. The firewall and ssh keys came next.";
  const chat = { ...conversation("Configuring sftp chroot for single user", ...messages), summary };
  assert.deepEqual(categorize(chat, loadRules()), ["Bash", "Networking"]);
});

Deno.test("a category added to a preset is not drowned by the preset's own", () => {
  const sort = sorter(rulesFrom({ extends: "everyday", categories: [{ name: "Rye", keywords: "rye" }] }));
  assert.equal(sort("Rye recipe", "My rye dough is sticky"), "Food, Rye");
});

Deno.test("an explanation gives each passage's part of the vote", () => {
  const chat = { ...conversation("Rye", "Any clutch?"), summary: "One. Two. Then a loaf." };
  assert.equal(
    formatExplanation(explain(chat, table())),
    `Bread: 40 points: "loaf" in the rest of the summary, "rye" in the title
Cars: 14.3 points: "clutch" in message 1

Bread (rank 1, 40 points): assigned
  +22.8  keyword: "loaf" in the rest of the summary
  +17.2  keyword: "rye" in the title

Cars (rank 2, 14.3 points): assigned
  +14.3  keyword: "clutch" in message 1`,
  );
});

Deno.test("each passage has its own weight", () => {
  const votes = {
    title: 1,
    summary_opening: 2,
    summary_rest: 3,
    first_message: 4,
    later_message: 5,
    file_names: 6,
  };
  const messages = [human("loaf", { files: [{ file_name: "loaf" }] }), "…", "loaf"];
  const chat = { ...conversation("loaf", ...messages), summary: "A\nloaf\nloaf" };
  const [{ signals }] = explain(chat, table({ votes })).candidates;
  const title = signals.at(-1).points;
  assert.deepEqual(signals.map(({ place, points }) => [place, Math.round(points / title)]), [
    ["a file name in message 1", 6],
    ["message 3", 5],
    ["message 1", 4],
    ["rest of the summary", 3],
    ["summary", 2],
    ["title", 1],
  ]);
});

Deno.test("a category that only comes up after the subject is stated earns less", () => {
  const laterPoints = (title: string) =>
    explain(conversation(title, "Some help, please", "…", "My clutch slips"), table()).candidates[0].signals
      .find(({ place }) => place === "message 3").points;
  assert.ok(laterPoints("A question today") < laterPoints("A brake question") * 0.8);
});

Deno.test("a code block earns as much in a late reply as beside a keyword in the title", () => {
  const blockPoints = (title: string) =>
    explain(conversation(title, "Some help, please", "```obd\nx\n```"), table()).candidates[0].signals
      .find(({ kind }) => kind === "code block").points;
  assert.equal(blockPoints("A question today"), blockPoints("A brake question"));
});

Deno.test("a weak keyword earns half as much in the rest of a summary", () => {
  const chat = { ...conversation("Rye", "Help"), summary: "One. Two. The loaf did not rise." };
  const points = (word: string) =>
    explain(chat, table()).candidates[0].signals.find(({ rule }) => rule === word).points;
  assert.equal(Math.round(points("loaf") / points("rise")), 6);
});

Deno.test("a shell block does not count beside a program's code, and does beside a configuration", () => {
  const sort = (other: string) =>
    sorter(loadRules())("It fails", "Help", `\`\`\`bash\nx\n\`\`\`\n\`\`\`${other}\nx\n\`\`\``);
  assert.deepEqual([sort("python"), sort("rust"), sort("ini")], ["Python", "General", "Bash"]);
});

Deno.test("min_score is in fixed points in a file that extends a preset and says nothing of votes", () => {
  const categories = [{ name: "Bread", keywords: "loaf, rye, crust", min_score: 3 }];
  const rules = rulesFrom({ extends: "default", categories });
  const sort = sorter(rules);
  assert.deepEqual(
    [sort("Rye", "Help"), sort("Help", "A rye loaf"), sort("Help", "A rye loaf with no crust")],
    ["Bread", "General", "Bread"],
  );
  assert.equal(sort("Help", "A loaf", "…", "The loaf", "…", "That loaf"), "General");
  assert.equal(sorter(rulesFrom(JSON.parse(printRules(rules))))("Help", "A rye loaf"), "General");
  assert.equal(
    sorter(rulesFrom({ extends: "default", votes: true, categories }))("Help", "A rye loaf"),
    "Bread",
  );
});

Deno.test("a small min_score makes a preset's category stricter, not looser", () => {
  const sort = sorter(rulesFrom({ extends: "default", categories: [{ name: "Python", min_score: 2 }] }));
  assert.equal(sorter(loadRules())("Help", "Is numpy fast?"), "Python");
  assert.deepEqual([sort("Help", "Is numpy fast?"), sort("Help", "numpy or scipy?")], ["General", "Python"]);
});

Deno.test("turning votes off also drops the minimums that a preset set for them", () => {
  assert.equal(sorter(rulesFrom({ extends: "default", votes: false }))("Help", "Is numpy fast?"), "Python");
});

Deno.test("an added category matches on one keyword deep in a long message", () => {
  const rules = rulesFrom({ extends: "default", categories: { Bread: "rye" } });
  const paste = "and so on ".repeat(390);
  const chat = conversation("A long question", paste, "…", paste, "…", `${paste} rye`);
  const { categories, candidates } = explain({ ...chat, summary: `${paste}\nSo.\n${paste}` }, rules);
  assert.deepEqual(categories, ["Bread"]);
  assert.ok(candidates[0].score < 1);
});

Deno.test("an added category that the title names is never too far behind", () => {
  const sort = sorter(rulesFrom({ extends: "everyday", categories: { Rye: "rye" } }));
  const cooking = "Which recipe for baking sourdough?";
  assert.equal(sort("Rye recipe", cooking, "…", cooking, "…", cooking), "Food, Rye");
});

Deno.test("a summary keeps the name Claude where the person asks about it", () => {
  const { opening } = summaryParts("They asked whether Claude can see old chats. Claude said no.");
  assert.equal(opening, "They asked whether Claude can see old chats. … said no.");
});
