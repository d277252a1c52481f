import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { crc32 } from "node:zlib";
import { Zip, ZipDeflate } from "fflate";
import { toBytes } from "../../lib/text/strings.ts";
import { readSources } from "../../lib/input/read_sources.ts";
import { LIMITS } from "../../lib/limits.ts";
import { messageText, readConversations } from "../../lib/mod.ts";
import { chat } from "../support/exports.ts";
import { scratch } from "../support/run.ts";
import { zip } from "./support.ts";

const CHATS = [chat(1, "Café ☕", ["héllo 😀", "hi"]), chat(2, "Second", ["again", "yes"])];
const JSON_TEXT = JSON.stringify(CHATS);
const MANIFEST = {
  data_files: ["conversations-000.zip", "conversations-001.zip", "light_metadata-000.zip"]
    .map((filename) => ({ filename, export_url: "https://example.com/secret-link" })),
};
const USERS = [{ uuid: "u", full_name: "Account Holder", email_address: "holder@example.com" }];

/** As a server writes it: each size follows its data. */
function streamedZip(content: string) {
  const pieces: Uint8Array[] = [];
  const entry = new ZipDeflate("conversations.json");
  const writer = new Zip((_, piece) => pieces.push(piece));
  writer.add(entry);
  entry.push(toBytes(content), true);
  writer.end();
  return Buffer.concat(pieces);
}

/** One stored entry whose sizes and offset are all in ZIP64 fields. */
function zip64(content: string) {
  const [name, data] = [Buffer.from("conversations.json"), Buffer.from(content)];
  const numbers = (width: number, ...values: number[]) =>
    Buffer.concat(values.map((value) => Buffer.from(BigUint64Array.of(BigInt(value)).buffer, 0, width)));
  const shared = Buffer.concat([
    numbers(2, 45, 0, 0, 0, 0),
    numbers(4, crc32(data), 2 ** 32 - 1, 2 ** 32 - 1),
    numbers(2, name.length, 28),
  ]);
  const tail = Buffer.concat([name, numbers(2, 1, 24), numbers(8, data.length, data.length, 0)]);
  const local = Buffer.concat([numbers(4, 0x04034b50), shared, tail, data]);
  const central = Buffer.concat([
    numbers(4, 0x02014b50),
    numbers(2, 45),
    shared,
    numbers(2, 0, 0, 0),
    numbers(4, 0, 2 ** 32 - 1),
    tail,
  ]);
  return Buffer.concat([
    local,
    central,
    ...[
      numbers(4, 0x06064b50),
      numbers(8, 44),
      numbers(2, 45, 45),
      numbers(4, 0, 0),
      numbers(8, 1, 1, central.length, local.length),
    ],
    ...[numbers(4, 0x07064b50, 0), numbers(8, local.length + central.length), numbers(4, 1)],
    ...[
      numbers(4, 0x06054b50),
      numbers(2, 0, 0, 0xffff, 0xffff),
      numbers(4, 2 ** 32 - 1, 2 ** 32 - 1),
      numbers(2, 0),
    ],
  ]);
}

/** Reads the files as a folder, or by name when there is only one. */
async function read(files: Record<string, unknown>) {
  using folder = scratch();
  const paths = Object.entries(files).map(([name, content]) => folder.write(name, content));
  const [warnings, failures]: string[][] = [[], []];
  const report = {
    warn: (text: string) => warnings!.push(text),
    fail: (text: string) => failures!.push(text),
  };
  const chats = await Array.fromAsync(readConversations(paths.length === 1 ? paths : folder.path(), report));
  return { chats, titles: chats.map(({ title }) => title), warnings: warnings!, failures: failures! };
}

const SAME_EXPORT: Record<string, Record<string, unknown>> = {
  "with a BOM": { "c.json": `\ufeff${JSON_TEXT}` },
  "in UTF-16": { "c.json": Buffer.from(`\ufeff${JSON_TEXT}`, "utf16le") },
  "in big-endian UTF-16 without a BOM": { "c.json": Buffer.from(JSON_TEXT, "utf16le").swap16() },
  "wrapped in an object": { "c.json": { conversations: CHATS } },
  "as JSON Lines": { "c.jsonl": CHATS.map((entry) => JSON.stringify(entry)).join("\r\n") },
  "as one file per conversation": { "a.json": CHATS[0], "b.json": CHATS[1] },
  "in a zip of any name": { "export.dms": zip({ "users.json": USERS, "conversations.json": CHATS }) },
  "in a stored zip": { "e.zip": zip({ "conversations.json": CHATS }, 0) },
  "in a streamed zip": { "e.zip": streamedZip(JSON_TEXT) },
  "in a ZIP64 file": { "e.zip": zip64(JSON_TEXT) },
  "re-zipped by macOS": {
    "e.zip": zip({
      "data/conversations.json": CHATS,
      "__MACOSX/data/._conversations.json": "\0\x05",
      "data/.DS_Store": "\0",
    }),
  },
  "in a zip of zips": { "e.zip": zip({ "conversations-000.zip": zip({ "conversations.json": CHATS }) }) },
  "in parts beside a manifest": {
    "manifest.json": MANIFEST,
    "conversations-000 (1).zip": zip({ "conversations.json": [CHATS[0]] }),
    "conversations-001/conversations.json": [CHATS[1]],
    "users.json": USERS,
  },
};

for (const [how, files] of Object.entries(SAME_EXPORT)) {
  Deno.test(`an export reads the same ${how}`, async () => {
    const plain = await read({ "conversations.json": JSON_TEXT });
    assert.deepEqual(plain.titles, ["Café ☕", "Second"]);
    assert.deepEqual(await read(files), plain);
  });
}

const changed = (bytes: Uint8Array, at: number, change: (byte: number) => number) =>
  bytes.with(at, change(bytes[at]!));
const ZIP = zip({ "conversations.json": CHATS });
const WRONG: Record<string, [unknown, RegExp]> = {
  "the manifest alone": [MANIFEST, /manifest.*conversations-000\.zip, conversations-001\.zip.*folder/],
  "a ChatGPT export": [[{ title: "t", mapping: {} }], /ChatGPT export.*claude\.ai/],
  "a zipped ChatGPT export": [
    zip({ "chat.html": "<html>", "conversations.json": [{ mapping: {} }] }),
    /ChatGPT export/,
  ],
  "users.json": [USERS, /account details.*conversations\.json/],
  "a sign-in page": ["<!DOCTYPE html><html>", /sign in to claude\.ai/],
  "an empty file": ["", /empty.*Download/],
  "an empty list": ["[]", /no conversations/],
  "an empty zip": [zip({}), /no conversations/],
  "other JSON": [{ a: 1 }, /not from a claude\.ai export/],
  "a picture": [Uint8Array.of(0x89, 0x50, 0x4e, 0x47), /neither JSON nor a zip/],
  "a corrupt zip": [changed(ZIP, 49, (byte) => ~byte & 0xff), /corrupt.*Download/],
  "an encrypted zip": [
    changed(ZIP, Buffer.from(ZIP).indexOf("PK\x01\x02") + 8, (byte) => byte | 1),
    /encrypted.*password/,
  ],
  "zips nested too deeply": [zip({ a: zip({ b: zip({ c: ZIP }) }) }), /inside more than 3 zips/],
};

for (const [what, [content, advice]] of Object.entries(WRONG)) {
  Deno.test(`${what} is named, with the cause`, async () => {
    const { titles, failures } = await read({ "download": content });
    assert.deepEqual([titles, failures.length], [[], 1]);
    assert.match(failures[0]!, advice);
    assert.match(failures[0]!, /download/);
    assert.doesNotMatch(failures[0]!, /secret-link|holder@/);
  });
}

Deno.test("a missing part is named, by the manifest or by the numbering", async () => {
  const listed = await read({ "manifest.json": MANIFEST, "conversations-000.zip": ZIP });
  const implied = await read({
    "conversations-000.zip": ZIP,
    "conversations-002.zip": zip({ "conversations.json": [chat(3, "c", ["x"])] }),
  });
  for (const { titles, failures } of [listed, implied]) {
    assert.ok(titles.includes("Second"));
    assert.match(failures.join("\n"), /^"conversations-001\.zip" is missing[^\n]*$/);
  }
});

Deno.test("every zip that the manifest lists and the folder lacks is named", async () => {
  const names = [
    "conversations-000",
    "frames-000",
    "frames-001",
    "artifact_data-000",
    "claude_code_cloud-000",
  ];
  const listed = [...names, "projects-000", "memories-000", "light_metadata-000", "novelties-000"];
  const { failures, warnings } = await read({
    "manifest.json": { data_files: listed.map((name) => ({ filename: `${name}.zip` })) },
    "conversations-000.zip": ZIP,
    "frames-000.zip": zip({ "artifacts/f/artifact.json": {}, "artifacts/f/page.md": "Text" }),
    "projects-000.zip": zip({}),
    "renamed.zip": zip({ "memories/a.json": { memory_files: [] } }),
  });

  const named = (messages: string[]) =>
    messages.map((message) => /^"(.*)\.zip" is missing/.exec(message)?.[1]);
  assert.deepEqual(named(failures), ["frames-001", "artifact_data-000", "claude_code_cloud-000"]);
  assert.deepEqual(named(warnings), ["light_metadata-000", "novelties-000"]);
});

Deno.test("a gap among an organisation's numbered files is named", async () => {
  const { failures } = await read({
    "conversations-0001.json": [CHATS[0]],
    "conversations-0003.json": [CHATS[1]],
  });
  assert.match(failures.join("\n"), /^"conversations-0002\.json" is missing[^\n]*$/);
});

Deno.test("a zip whose content no longer matches its checksum is called corrupt", async () => {
  // Stored, so that the changed letter leaves valid JSON and only the checksum can tell.
  const stored = zip({ "conversations.json": CHATS }, 0);
  const altered = changed(stored, Buffer.from(stored).indexOf("Second"), () => "s".charCodeAt(0));

  assert.match((await read({ "e.zip": altered })).failures.join(), /conversations\.json.*zip is corrupt/);
});

Deno.test("a zip that unpacks to far more than its size is refused", async () => {
  const { zipRatioFromBytes } = LIMITS;
  Object.assign(LIMITS, { zipRatioFromBytes: 1000 });
  try {
    const { failures } = await read({ "e.zip": zip({ "conversations.json": `[${" ".repeat(2e6)}]` }) });
    assert.match(failures.join(), /unpacks to more than the limit/);
  } finally {
    Object.assign(LIMITS, { zipRatioFromBytes });
  }
});

Deno.test("raw line breaks and tabs in strings are read as what they are", async () => {
  const said = 'One "quoted\\"\r\n\ttwo';
  const json = JSON.stringify([chat(1, "Two\nlines", [said])], null, "\t");
  const raw = json.replace("\\r\\n\\t", "\r\n\t").replace("Two\\n", "Two\n");
  assert.throws(() => JSON.parse(raw));

  const { chats, titles, failures } = await read({ "c.json": raw });
  assert.deepEqual([titles, messageText(chats[0]!.messages[0]!), failures], [["Two\nlines"], said, []]);
});

Deno.test("an export says how many accounts' chats it holds, when that is more than one", async () => {
  const owned = (...accounts: string[]) =>
    accounts.map((uuid, at) => chat(at, "Chat", ["x"], { account: { uuid } }));

  const team = await read({ "c.json": owned("bbbbbbbb-2", "aaaaaaaa-1", "bbbbbbbb-2", "cccccccc-3") });
  assert.match(team.warnings.join(), /chats of 3 accounts.*account:aaaaaaaa\./);
  assert.deepEqual(team.chats[0]!.accounts, ["bbbbbbbb-2"]);
  assert.deepEqual((await read({ "c.json": owned("a", "a") })).warnings, []);
});

Deno.test("a truncated download yields everything whole before the cut", async () => {
  const many = Array.from(
    { length: 200 },
    (_, at) => chat(at, `Chat ${at}`, [`${Math.sin(at)} `.repeat(20)]),
  );
  for (
    const whole of [
      toBytes(JSON.stringify(many)),
      zip({ "conversations.json": many }),
      streamedZip(JSON.stringify(many)),
    ]
  ) {
    const { titles, failures } = await read({ "download": whole.slice(0, whole.length * 0.7) });
    assert.ok(titles.length > 100 && titles.length < 200);
    assert.deepEqual(titles, many.slice(0, titles.length).map(({ name }) => name));
    assert.match(failures.join(), /cut short/);
  }
});

Deno.test("one broken conversation is named, and the others are read", async () => {
  for (const damage of ['"hi" "', '"hi",,"x":1', "nope"]) {
    const { titles, failures } = await read({ "c.json": JSON_TEXT.replace('"hi"', damage) });
    assert.deepEqual([titles, failures.length], [["Second"], 1]);
    assert.match(failures[0]!, /"Café ☕" \(00000001-.*c\.json.*damaged/);
  }
});

Deno.test("files that belong to no export are listed, not skipped silently", async () => {
  const { titles, warnings, failures } = await read({ "conversations.json": CHATS, "notes.txt": "hello" });
  assert.deepEqual([titles.length, failures], [2, []]);
  assert.match(warnings.join(), /Left out 1 file.*notes\.txt/);
});

Deno.test("every side file is recognised, and personal details are dropped", async () => {
  using folder = scratch();
  const path = folder.write(
    "e.zip",
    zip({
      "users.json": USERS,
      "login_history.json": { login_events: [{ ip_address: "192.0.2.7" }] },
      "conversations.json": [CHATS[0]],
      "projects/p.json": { uuid: "p", name: "P", docs: [], creator: { full_name: "Account Holder" } },
      "memories/a.json": { account_uuid: "a", memory_files: [] },
      "design_chats/d.json": { uuid: "d", title: "D", messages: [] },
      "reflections/a.json": { account_uuid: "a", reflections: [] },
      [`artifacts/${CHATS[0]!.uuid}/artifact.json`]: { id: "f", versions: [{ id: "1-a", title: "F" }] },
      [`artifacts/${CHATS[0]!.uuid}/versions/1-a.html`]: "<p>frame</p>",
      [`artifacts/${CHATS[0]!.uuid}/extra/any.css`]: "p {}",
      "claude_code_cloud/routines.json": [{ name: "nightly" }],
    }),
  );
  const kinds = [];
  for await (const { kind, bytes } of readSources([path], { warn: assert.fail, fail: assert.fail })) {
    kinds.push(kind);
    assert.doesNotMatch(Buffer.from(bytes).toString(), /Account Holder|192\.0/);
  }
  assert.deepEqual(kinds.sort(), ["chat", "design", "frame", "memory", "other", "project", "reflection"]);
});

Deno.test("a file saved in a legacy encoding is read, with a warning", async () => {
  const latin1 = Buffer.from(JSON.stringify([chat(1, "Café", ["x"])]), "latin1");
  const { titles, warnings } = await read({ "c.json": latin1 });

  assert.deepEqual(titles, ["Caf\ufffd"]);
  assert.match(warnings.join(), /c\.json" is not in UTF-8/);
});

Deno.test("an archive that lies in an export's folder is not read as part of it", async () => {
  const { titles, warnings } = await read({
    "conversations.json": [CHATS[0]],
    "archive/.declaude/sources/chats/second.json": CHATS[1],
  });
  assert.deepEqual([titles, warnings], [["Café ☕"], []]);
});
