import assert from "node:assert/strict";
import { messageText } from "../../lib/model/item.ts";
import { partText } from "../../lib/model/parts.ts";
import type { Conversation, Document, ToolBlock } from "../../lib/model/types.ts";
import { textOf } from "../pages/render.ts";
import { text } from "../support/exports.ts";
import { growingArchive, readExport } from "./support.ts";

const TRANSCRIPTS = "claude_code_cloud/channel_session_transcripts.json";

const table = (...rows: unknown[]) => ({ claude_code_cloud: rows });
const at = (minute: number) => `2026-10-05T09:0${minute}:00Z`;
const row = (session_id: string, minute: number, role: string, ...content: unknown[]) => ({
  session_id,
  created_at: at(minute),
  role,
  content,
});
const turnsOf = (item: unknown) =>
  (item as Conversation).messages.map((each) => [each.sender, messageText(each)]);

const SESSION = [
  row("a", 1, "user", text("Why?")),
  row("a", 2, "assistant", { type: "tool_use", tool_use_id: "1", name: "Bash", input: '{"command":"ls"}' }),
  row("a", 2, "assistant", { type: "tool_use", tool_use_id: "2", name: "Bash", input: "not JSON" }),
  row("a", 3, "user", { type: "tool_result", tool_use_id: "2", content: "second" }),
  row("a", 4, "user", { type: "tool_result", tool_use_id: "1", content: "first" }),
  row("a", 5, "assistant", text("A lock.")),
];

Deno.test("a session is its rows in time order, with each result under its call", async () => {
  const shuffled = [SESSION[5], row("b", 1, "user", text("Other")), ...SESSION.slice(0, 5)];
  const [first, second] = (await readExport({ [TRANSCRIPTS]: table(...shuffled) })).found.map(({ item }) =>
    item
  );

  assert.deepEqual([turnsOf(first), turnsOf(second)], [[["human", "Why?"], ["assistant", "A lock."]], [[
    "human",
    "Other",
  ]]]);
  const calls = (first as Conversation).messages[1]!.blocks.slice(0, 2) as ToolBlock[];
  assert.deepEqual(calls.map(({ input, result }) => [input, partText(result!.parts[0]!)]), [
    [{ command: "ls" }, "first"],
    [{ input: "not JSON" }, "second"],
  ]);
});

Deno.test("a damaged row is reported, and the rows around it are read", async () => {
  const json = JSON.stringify(table(SESSION[0], row("a", 2, "assistant", text("BROKEN")), SESSION[5]));
  const { found, failures } = await readExport({ [TRANSCRIPTS]: json.replace('"BROKEN"', '"" "') });

  assert.deepEqual(turnsOf(found[0]!.item), [["human", "Why?"], ["assistant", "A lock."]]);
  assert.match(failures.join(), /1 row in .*transcripts\.json/);
});

Deno.test("a session that a later export holds only some rows of, in any spelling, stays whole", async () => {
  using whole = growingArchive();
  using grown = growingArchive();
  const ending = [row("a", 6, "user", text("Thanks")), row("a", 7, "assistant", text("Welcome"))];

  await whole.add({ [TRANSCRIPTS]: table(...SESSION, ...ending) });
  await grown.add({ [TRANSCRIPTS]: table(...SESSION) });
  await grown.add({
    [TRANSCRIPTS]: table({ ...SESSION[0], created_at: "2026-10-05T11:01:00+02:00" }, ...ending),
  });

  assert.equal(grown.pageOf("a"), whole.pageOf("a"));
  assert.match(grown.pathOf("a"), /^cloud\/why-/);
});

Deno.test("a channel reads as a conversation under its name, in either spelling", async () => {
  const { found } = await readExport({
    "claude_code_cloud/channels/channels.json": table(
      { channel_id: "x", name: "Sensors" },
      { channel_id: "y", content: { name: "Quiet", topic: "Nothing yet" } },
    ),
    "claude_code_cloud/channels/messages.json": table(
      { message_id: "2", channel_id: "x", text: "Yes.", author_agent_id: "bot", created_at: at(2) },
      { message_id: "1", channel_id: "x", text: "Back?", author_account_uuid: "me", created_at: at(1) },
    ),
  });
  const [sensors, quiet] = found.map(({ item }) => item as Conversation);

  assert.deepEqual([sensors!.title, sensors!.accounts, quiet!.title, quiet!.summary], [
    "Sensors",
    ["me"],
    "Quiet",
    "Nothing yet",
  ]);
  assert.deepEqual(turnsOf(sensors), [["human", "Back?"], ["assistant", "Yes."]]);
});

Deno.test("routines read as text, and a table of a new kind is kept", async () => {
  const routine = {
    routine_id: "t",
    name: "Nightly",
    prompt: "Check the build",
    schedule: { cron: "0 3 * * *", run_once_at: null },
  };
  const { found } = await readExport({
    "claude_code_cloud/novel.json": table({ name: "First", colour: "teal" }),
    "claude_code_cloud/routines.json": table(routine),
  });

  const shown = found.map((
    { item },
  ) => [
    item.uuid,
    ...(item as Document).sections.flatMap(({ title, parts }) => [title, ...parts.map(partText)]),
  ]);
  assert.deepEqual(shown, [
    ["Claude Code novel", "First", "Colour: teal"],
    ["Claude Code routines", "Nightly", "Check the build", "Routine id: t\nSchedule: Cron: 0 3 * * *"],
  ]);
});

Deno.test("the runs of several exports add up, each once", async () => {
  using archive = growingArchive();
  const run = (minute: number) => ({
    routine_id: "t",
    scheduled_for: at(minute),
    finished_at: at(minute),
    status: "succeeded",
    session_id: `run${minute}`,
  });

  await archive.add({ "claude_code_cloud/routine_runs.json": table(run(1), run(2)) });
  await archive.add({ "claude_code_cloud/routine_runs.json": table(run(2), run(3)) });

  const shown = textOf(archive.pageOf("Claude Code routine runs"));
  assert.deepEqual(shown.match(/run\d|earlier|another export/g)!.sort(), ["run1", "run2", "run3"]);
});

Deno.test("a prompt that goes on in the next row is one message", async () => {
  const rest = { ...row("a", 1, "user", text("Two")), continues_previous_item: true };
  const rows = table(row("a", 1, "user", text("One")), rest, row("a", 2, "user", text("Three")));
  const { found } = await readExport({ [TRANSCRIPTS]: rows });

  assert.deepEqual(turnsOf(found[0]!.item), [["human", "One\n\nTwo"], ["human", "Three"]]);
});
