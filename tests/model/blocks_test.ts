import assert from "node:assert/strict";
import { readBlocks } from "../../lib/input/blocks.ts";
import type { TextBlock, ToolBlock } from "../../lib/model/types.ts";
import { chat, claude, human, modelOf, text, tool } from "../support/exports.ts";

const reply = (...content: unknown[]) => readBlocks({ content }, "assistant");
const flat = (text: string) => readBlocks({ text }, "assistant");
const typesOf = (blocks: { type: string }[]) => blocks.map(({ type }) => type);
const answers = (blocks: unknown[]) =>
  (blocks as ToolBlock[]).map(({ result }) => (result?.parts[0] as { text: string } | undefined)?.text);
const result = (words: string, extra = {}) => ({ type: "tool_result", content: [text(words)], ...extra });

Deno.test("content is read before text, and text only when content has nothing", () => {
  const words = (content: unknown) =>
    (readBlocks({ text: "flat", content }, "assistant")[0] as TextBlock).text;
  assert.deepEqual([[text("rich")], [], null, [text(" ")]].map(words), ["rich", "flat", "flat", "flat"]);
});

Deno.test("results find their calls by id", () => {
  const call = (id: string) => ({ type: "tool_use", name: "view", id });
  const blocks = reply(
    call("a"),
    call("b"),
    call("c"),
    result("B", { tool_use_id: "b" }),
    result("A", { tool_use_id: "a" }),
  );
  assert.deepEqual(answers(blocks), ["A", "B", undefined]);
});

Deno.test("without ids, results find their calls by position", () => {
  const call = { type: "tool_use", name: "view", id: null };
  assert.deepEqual(answers(reply(call, call, result("1"), call, result("2"))), [undefined, "1", "2"]);
  assert.deepEqual(answers(reply(call, call, result("1"), result("2"))), ["1", "2"]);
  assert.deepEqual(answers(reply(result("alone"))), ["alone"]);
});

Deno.test("an unknown block is kept whole, and a token budget is not shown", () => {
  const data = { type: "hologram", caption: "teapot" };
  assert.deepEqual(reply({ type: "token_budget" }, data), [{ type: "unknown", name: "hologram", data }]);
});

Deno.test("citation offsets count code points, and titles come from the search results", () => {
  const url = "https://example.org/otters";
  const search = tool("web_search", {}, [{ type: "knowledge", url, title: "Otters" }]);
  const cited = text("🎉🎉 Hold 🤝 hands. No.", {
    citations: [{ start_index: 3, end_index: 16, details: { url } }],
  });
  const block = modelOf(chat(1, "", [claude(search), claude([cited])])).messages[1]!.blocks[0] as TextBlock;
  const spans = block.citations.map(({ start, end, title }) => [block.text.slice(start, end), title]);
  assert.deepEqual(spans, [["Hold 🤝 hands.", "Otters"]]);
});

Deno.test("2024's inline tags become thinking and artifacts, even when cut off", () => {
  const blocks = flat(
    'Hi <antThinking>Hm</antThinking><antArtifact identifier="a" title="Q &amp; A">\n```\n<b>cut',
  );
  assert.deepEqual(typesOf(blocks), ["text", "thinking", "tool"]);
  const [{ title, text }] = (blocks[2] as ToolBlock).changes as [ToolBlock["changes"][0]];
  assert.deepEqual([title, text], ["Q & A", "```\n<b>cut"]);
});

Deno.test("a tag that is being talked about stays text", () => {
  assert.deepEqual(typesOf(flat("Use `<antThinking>`:\n```\n<antArtifact>\n```\n")), ["text"]);
  assert.deepEqual(typesOf(readBlocks({ text: "<antThinking>x</antThinking>" }, "human")), ["text"]);
});

Deno.test("the placeholders of a call and its result become one remark", () => {
  const placeholder = "\n```\nThis block is not supported on your current device yet.\n```\n";
  assert.deepEqual(typesOf(flat(`a${placeholder}${placeholder}b`)), ["text", "notice", "text"]);
});

Deno.test("an upload listed several times is kept once", () => {
  const named = (...names: (string | null)[]) => names.map((file_name) => ({ file_name }));
  const [{ attachments, files }] = modelOf(chat(1, "", [human("", {
    attachments: [{ file_name: "", extracted_content: "pasted" }],
    files: named("", "a.png", "a.png"),
    files_v2: named("a.png", "b.pdf"),
  })])).messages as [ReturnType<typeof modelOf>["messages"][0]];
  assert.deepEqual([attachments, files], [[{ name: "", text: "pasted" }], ["a.png", "a.png", "b.pdf"]]);
});
