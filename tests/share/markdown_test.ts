import assert from "node:assert/strict";
import * as fc from "fast-check";
import { decodeHTML } from "entities/decode";
import { Marked } from "marked";
import { cleanMarkdownFormat } from "../../lib/share/formats.ts";
import { writeBlocks } from "../../lib/share/markdown/writer.ts";
import { replyTokens } from "../../lib/share/reply_tokens.ts";
import { lines, paragraphs } from "../../lib/share/tree.ts";
import { reply } from "../prose/render.ts";
import { chat } from "../support/exports.ts";
import { BREAD, SOUP } from "./fixture.ts";
import { replying, shared } from "./render.ts";

const settings = { seed: Number(Deno.env.get("SEED") ?? 4), numRuns: Number(Deno.env.get("RUNS") ?? 600) };
const among = (choices: string) => fc.constantFrom(...choices.split("¦"));
const joined = (piece: fc.Arbitrary<string>, maxLength: number, between = "") =>
  fc.array(piece, { minLength: 1, maxLength, size: "max" }).map((parts) => parts.join(between));

const word = among(
  'a¦word¦longer¦words¦é中¦-¦+¦1.¦2)¦#¦>¦=¦---¦|¦*¦_¦a_b¦\\¦<b>¦&amp;¦[x]¦!¦~¦:¦`c d`¦``` e ```¦**f g**¦*h*¦**(i)**,¦***j** k*¦~~l m~~¦[n o](http://p.q "r s")¦<http://t.u>',
);
const line = joined(word, 9, " ").map((words) => `w ${words}`);
const { blocks } = fc.letrec<{ blocks: string; block: string }>((tie) => ({
  blocks: joined(tie("block"), 3, "\n\n"),
  block: fc.oneof(
    { maxDepth: 2 },
    joined(line, 2, "\n"),
    line.map((words) => `### ${words}`),
    line.map((words) => `~~~py\n${words}\n\n  ${words}\n~~~`),
    fc.tuple(word, word).map((cells) =>
      `| a | b |\n|:-|-:|\n| ${cells.join(" | ").replaceAll("| |", "| \\|")} |`
    ),
    fc.tuple(among("- ¦1. ¦10. ¦> "), tie("blocks")).map(([mark, text]) =>
      mark + text.replaceAll("\n", `\n${mark === "> " ? mark : " ".repeat(mark.length)}`)
    ),
  ),
}));

/** As any reader of GitHub Flavored Markdown shows it: a newline in a paragraph is a space. */
const standardHtml = (markdown: string) =>
  (new Marked().parse(markdown) as string).replace(
    /<pre>.*?<\/pre>|\s+/gs,
    (match) => match[0] === "<" ? match : " ",
  );

Deno.test("wrapping changes nothing in how a text renders", async () => {
  const property = fc.property(blocks, fc.integer({ min: 1, max: 40 }), (text, wrap) => {
    const tokens = replyTokens(text, [], {});
    assert.equal(standardHtml(writeBlocks(tokens, { wrap })), standardHtml(writeBlocks(tokens)));
  });
  await fc.assert(property, settings);
});

Deno.test("the written Markdown has the words and structure that the page has", async () => {
  const outline = (html: string) =>
    decodeHTML(
      html.replace(/<(\/?)(\w+)[^>]*>/g, (_, end, tag) =>
        /^(p|div|span|h\d)$/.test(tag) ? "" : `{${end}${tag}}`),
    ).replace(/\s/g, "");
  const property = fc.asyncProperty(blocks, async (text) => {
    assert.equal(outline(standardHtml(writeBlocks(replyTokens(text, [], {})))), outline(await reply(text)));
  });
  await fc.assert(property, settings);
});

Deno.test("typed text never becomes markup", async () => {
  const typed = joined(among("a¦a¦ ¦ ¦\n¦*¦_¦-¦+¦1.¦#¦>¦=¦|¦:¦`¦~¦\\¦<b>¦<¦&lt;¦[¦]¦(¦)¦!¦$¦    "), 9);
  const property = fc.property(typed, fc.integer({ min: 1, max: 9 }), (text, wrap) => {
    const html = standardHtml(writeBlocks(paragraphs(lines(text)), { wrap }));
    assert.equal(decodeHTML(html.replace(/<\/?p>|<br>/g, "")).replace(/\s/g, ""), text.replace(/\s/g, ""));
    assert.doesNotMatch(html, /<(?!\/?p>|br>)/);
  });
  await fc.assert(property, { ...settings, numRuns: settings.numRuns * 3 });
});

Deno.test("wrapped prose fits its width, and code, tables and math stay whole", async () => {
  const words = "some more words ".repeat(9).trim();
  const whole = [
    `| ${words} |`,
    `$a ${"+ b ".repeat(12)}= c$`,
    `\`${words}\``,
    `print("${words}")`,
    `x = ${"y + ".repeat(12)}1`,
  ];
  const text = `${words}\n${words}\n\n> 1. ${words}\n\n${whole[0]}\n|-|\n\n${whole[1]} ${whole[2]}\n\n~~~\n${
    whole[3]
  }\n~~~\n\n$$${whole[4]}$$`;
  const markdown = await shared(cleanMarkdownFormat({ wrap: 32 }), replying(text));

  assert.deepEqual(markdown.split("\n").filter(({ length }) => length > 32), whole);
  assert.match(markdown, /^some more words some more words$/m);
});

Deno.test("ordinary text gains no escapes, and dollars are escaped only where they could be math", async () => {
  const plain = "snake_case, 3 * 4 < 13, R&D, $5 or $10 #1.";
  assert.ok((await shared(cleanMarkdownFormat(), replying(plain))).includes(`\n${plain}\n`));
  assert.match(await shared(cleanMarkdownFormat(), [chat(1, "T", ["$x$"])]), /\\\$x\\\$/);
});

Deno.test("several chats get contents, and citations become footnotes", async () => {
  const markdown = await shared(cleanMarkdownFormat(), [BREAD, SOUP, SOUP]);
  assert.match(
    markdown,
    /^# 3 chats with Claude\n\n1\. \[Bread & butter\]\(#bread--butter\)\n2\. \[Soup\]\(#soup\)\n3\. \[Soup\]\(#soup-1\)\n/,
  );
  assert.match(
    markdown,
    /🍞 than a\[\^1\] .*\n\[\^1\]: On bread, <https:\/\/example.org\/bread>\n\n\[\^2\]: A _note_\./s,
  );
});

Deno.test("a file that could not be followed to its end says so, with or without the calls", async () => {
  for (const extras of [[], ["tools" as const]]) {
    const markdown = await shared(cleanMarkdownFormat({ with: extras }), [BREAD]);
    assert.match(markdown, /return 12\n```\n\n\(Later changes to rise.py could not be replayed/);
  }
});

Deno.test("a token or an extension's token can be replaced, and further syntax has a standard form", async () => {
  const format = cleanMarkdownFormat({
    syntax: ["marked", "ruby", "definitionLists"],
    tokens: {
      codespan: ({ text }, standard) => `${standard()}=${text}`,
      extension: { ruby: (_, standard) => `{${standard()}}` },
    },
  });
  const markdown = await shared(format, replying("`a` ==b== [c(d)]\n\nTerm\n: Meaning"));
  assert.ok(markdown.endsWith("`a`=a <mark>b</mark> {c(d)}\n\n**Term**\n\n> Meaning\n"), markdown);
});
