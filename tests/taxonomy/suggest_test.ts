import assert from "node:assert/strict";
import type { Conversation } from "../../lib/model/types.ts";
import { categorize } from "../../lib/taxonomy/categorize.ts";
import { suggestRules } from "../../lib/taxonomy/suggest.ts";
import { chat, modelOf } from "../support/exports.ts";
import { rulesFrom, topicData } from "./support.ts";

const PLANTED: Record<string, [string, string][]> = JSON.parse(topicData("planted_topics.json"));
const rows = Object.entries(PLANTED).flatMap(([topic, chats]) => chats.map((row) => ({ topic, row })));
const chats = rows.map(({ row: [title, prompt] }, at) => modelOf(chat(at, title, [prompt])));
const suggest = (conversations: Conversation[]) => suggestRules(ReadableStream.from(conversations));

Deno.test("the suggested file recovers each planted topic and leaves the rest alone", async () => {
  const { file, topics, total } = await suggest(chats);
  const rules = rulesFrom(file);
  const assigned = chats.map((conversation) => categorize(conversation, rules).join());
  const found = Object.keys(PLANTED).map((
    topic,
  ) => [...new Set(assigned.filter((_, at) => rows[at]!.topic === topic))]);
  assert.deepEqual(found, [["Sourdough"], ["Hive"], ["Kubernetes"], ["Marathon"], ["子猫"], [
    "General",
  ]]);
  assert.equal(total, chats.length);
  assert.equal(topics.length, 5);
  for (const { name, chats } of topics) assert.equal(chats, assigned.filter((got) => got === name).length);
});

Deno.test("the suggestion ignores the chats' order, repeats and blank shells", async () => {
  const mixed = [...chats.toReversed(), ...chats.slice(5, 20), modelOf(chat(999, "", []))];
  assert.deepEqual(await suggest(mixed), await suggest(chats));
});

Deno.test("chats with nothing in common give a valid file with no category", async () => {
  for (const some of [[], chats.filter((_, at) => rows[at]!.topic === "")]) {
    assert.deepEqual(rulesFrom((await suggest(some)).file).categories, []);
  }
});

const SUBJECTS = ["mortgage", "guitar", "migraine", "itinerary", "sourdough", "chess", "lawsuit", "algebra"];

async function namesFor(titles: string[], summary = "") {
  const more = titles.map((title, at) => ({ ...modelOf(chat(500 + at, title, ["Any idea?"])), summary }));
  return (await suggest([...chats, ...more])).topics.map(({ name }) => name).sort();
}

Deno.test("chats that share a word but no subject form no topic", async () => {
  assert.deepEqual(await namesFor(SUBJECTS.map((subject) => `Wonky ${subject}`)), await namesFor([]));
  assert.ok((await namesFor(SUBJECTS.map((_, at) => `Wonky ${at}`))).includes("Wonky"));
});

Deno.test("adverbs, weekdays and a summary's notes on tools name no topic", async () => {
  const titles = SUBJECTS.map((_, at) => `Highly ${at} on Thursday`);
  const summary = "Hello.\n\n**Tool Knowledge**\n\nThe sandbox converted a docx with libreoffice.";
  assert.deepEqual(await namesFor(titles, summary), await namesFor([]));
});
