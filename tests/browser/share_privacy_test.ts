import assert from "node:assert/strict";
import { filesHolding } from "../support/archive.ts";
import { downloadFrom, openBrowser } from "../support/browser.ts";
import { chat, claude, text, tool } from "../support/exports.ts";
import { declaude, filesIn, scratch } from "../support/run.ts";

// Whatever must stay behind says "vole", and whatever must go says "heron".
const OUTPUTS = "/mnt/user-data/outputs";

const bash = (command: string) => tool("bash_tool", { command }, '{"returncode":0,"stdout":"","stderr":""}');
const privately = (name: string) =>
  bash(`cd /home/claude && ls /mnt/project && cat > ${name} <<'END'\nvole\nfirst\nEND`);

const files = (wording: string, updated_at: string) =>
  chat(1, "Files", [
    "Tidy my notes",
    claude([
      ...privately("a.txt"),
      ...bash(`cp /home/claude/a.txt ${OUTPUTS}/copy.txt`),
      ...privately("b.txt"),
      ...tool("str_replace", { path: "/home/claude/b.txt", old_str: "first", new_str: "second" }),
      ...privately("c.txt"),
      ...bash(`cd /home/claude && echo Title | cat - c.txt > ${OUTPUTS}/joined.txt`),
      ...bash(`ls /mnt/project; node -e 'require("fs").writeFileSync("${OUTPUTS}/Plan.docx", "vole")'`),
      ...tool("create_file", { path: `${OUTPUTS}/open.txt`, file_text: "heron\n" }),
      ...tool("present_files", { filepaths: [`${OUTPUTS}/copy.txt`, `${OUTPUTS}/Plan.docx`] }),
      text(wording),
    ]),
  ], { updated_at, account: { uuid: "vole-account" } });

const call = (id: string, name: string, input: object, content: string) => [
  ["assistant", { type: "tool_use", tool_use_id: id, name, input: JSON.stringify(input) }],
  ["user", { type: "tool_result", tool_use_id: id, content }],
];
const MEMORY = "/root/.claude/projects/-home-user-app/memory";
const SESSION = [
  ["user", text("Mend the build<system-reminder>vole</system-reminder>")],
  ...call("1", "Read", { file_path: `${MEMORY}/MEMORY.md` }, "vole"),
  ...call("2", "Write", { file_path: `${MEMORY}/user.md`, content: "vole" }, "OK"),
  ...call("3", "Bash", { command: "cat ~/.claude/CLAUDE.md" }, "vole"),
  ...call("4", "Write", { file_path: "/home/user/app/.claude/settings.json", content: '"heron"' }, "OK"),
  ...call("5", "Bash", { command: "ls" }, "src\n<system-reminder>vole</system-reminder>"),
  ["assistant", text("Mended.")],
].map(([role, block], at) => ({
  session_id: "cse_1",
  account_uuid: "vole-account",
  created_at: `2026-10-05T09:${10 + at}:00Z`,
  role,
  content: [block],
}));

Deno.test("nothing private is shared, by the command, into a folder or by the menu", async (t) => {
  using folder = scratch();
  const out = folder.path("out");
  const related = chat(2, "Files of a vole", ["Tidy my notes", "Tidied, vole."]);
  folder.write("old/conversations.json", [files("A vole.", "2026-02-01T00:00:00Z"), related]);
  folder.write("new/conversations.json", [files("Tidied.", "2026-03-01T00:00:00Z")]);
  folder.write("new/claude_code_cloud/channel_session_transcripts.json", { claude_code_cloud: SESSION });
  await declaude(folder.path("old"), folder.path("new"), "-o", out);
  await using browser = await openBrowser();

  const chats = { [files("", "").uuid]: /^chats.*files-0[^/]*html$/, cse_1: /^cloud\/mend[^/]*html$/ };
  for (const [id, pagePath] of Object.entries(chats)) {
    const shared = folder.path(id);

    await t.step(`${id} by the command`, async () => {
      for (const [at, extras] of [[], ["--with", "thinking,tools,attachments,branches"]].entries()) {
        for (const to of [`${at}.md`, `${at}`]) {
          const { code, stderr } = await declaude(
            "share",
            id,
            "-o",
            out,
            "--to",
            `${shared}/${to}`,
            ...extras,
          );
          assert.equal(code, 0, stderr);
        }
        assert.match(folder.read(id, `${at}.md`), /heron/);
      }
      assert.deepEqual(filesHolding(shared, "vole").filter((path) => !path.includes("/assets/")), []);
    });

    await t.step(`${id} by the menu`, async () => {
      await using page = await browser.open(`${out}/${filesIn(out).find((path) => pagePath.test(path))}`);
      assert.match(await page.content(), /vole/);
      await page.getByText("Share", { exact: true }).click();
      await page.getByLabel("With tool calls").check();

      const saved = new TextDecoder().decode((await downloadFrom(page.getByText("Save as one page"))).bytes);
      assert.match(saved, /heron/);
      assert.equal(/.{0,80}vole/.exec(saved)?.[0], undefined);
    });
  }
});
