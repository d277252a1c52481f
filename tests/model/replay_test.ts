import assert from "node:assert/strict";
import { outlineOf } from "../../lib/model/outline.ts";
import { chat, claude, human, modelOf, ROOT, tool } from "../support/exports.ts";

const outline = (...calls: ReturnType<typeof tool>[]) =>
  outlineOf(modelOf(chat(1, "", ["go", claude(calls.flat())])));
const filesOf = ({ files }: ReturnType<typeof outline>) =>
  Object.fromEntries(files.map(({ name, content }) => [name, content]));
const files = (...calls: ReturnType<typeof tool>[]) => filesOf(outline(...calls));

const note = (content: string) =>
  tool("artifacts", { command: "create", id: "n", type: "text/markdown", title: "My note", content });
const update = (old_str: string, new_str?: string, failed = false) =>
  tool("artifacts", { command: "update", id: "n", old_str, new_str }, "OK", failed);
const create = (path: string, file_text: string) => tool("create_file", { path, file_text });
const edit = (path: string, old_str: string, new_str: string) =>
  tool("str_replace", { path, old_str, new_str });
const bash = (command: string) => tool("bash_tool", { command });

Deno.test("edits are literal, may delete, and are skipped when their call failed", () => {
  const replayed = files(
    note("A DRAFT end"),
    update("A", "$$a$$ $&"),
    update("DRAFT "),
    update("end", "no", true),
  );
  assert.deepEqual(replayed, { "my-note.md": "$$a$$ $& end" });
});

Deno.test("a rewrite keeps the artifact's title and type", () => {
  assert.deepEqual(files(note("a"), tool("artifacts", { command: "rewrite", id: "n", content: "b" })), {
    "my-note.md": "b",
  });
});

Deno.test("each kind of artifact gets its extension", () => {
  const kinds = [["text/html"], ["image/svg+xml"], ["application/vnd.ant.react"], [
    "application/vnd.ant.mermaid",
  ], [
    "application/vnd.ant.code",
    "python",
  ], ["what/ever"]];
  const made = kinds.map(([type, language], id) =>
    tool("artifacts", { id, type, language, title: "A", content: "x" })
  );
  assert.deepEqual(Object.keys(files(...made)), ["a.html", "a.svg", "a.jsx", "a.mmd", "a.py", "a.txt"]);
});

Deno.test("each branch's last version becomes a file, the current branch's under the plain name", () => {
  const under = (parent: string) => ({ parent_message_uuid: parent });
  const forked = chat(1, "", [
    human("go", under(ROOT)),
    claude(note("x y"), under("1-1")),
    human("change", under("1-2")),
    claude(update("x", "old"), under("1-3")),
    claude(update("y", "new"), under("1-3")),
  ]);
  assert.deepEqual(filesOf(outlineOf(modelOf(forked))), { "my-note.md": "x new", "my-note-2.md": "old y" });
});

Deno.test("Write and Edit are replayed, with replace_all", () => {
  const replayed = files(
    tool("Write", { file_path: "/a/b.txt", content: "1 1 1" }),
    tool("Edit", { file_path: "/a/b.txt", old_string: "1", new_string: "2" }),
    tool("Edit", { file_path: "/a/b.txt", old_string: "1", new_string: "$&", replace_all: true }),
  );
  assert.deepEqual(replayed, { "b.txt": "2 $& $&" });
});

Deno.test("paths cannot leave the folder or collide", () => {
  assert.deepEqual(files(create("/x/../../../a.py", "1"), create("C:\\y\\A.py", "2"), create("/z/..", "3")), {
    "a.py": "1",
    "A-2.py": "2",
    "file": "3",
  });
});

Deno.test("an edit to a file that the export does not hold invents nothing", () => {
  assert.deepEqual(files(edit("/a.py", "x", "y"), bash("cat >> /b.py <<'E'\nmore\nE")), {});
});

Deno.test("a file is flagged when a successful edit does not fit it", () => {
  const { finals } = outline(
    create("/a", "1"),
    edit("/a", "7", "8"),
    edit("/a", "1", "2"),
    create("/b", "1"),
  );
  assert.deepEqual(finals.map(({ content, outdated }) => [content, outdated]), [["2", true], ["1", false]]);
});

Deno.test("quoted here-documents write files, and unquoted ones do not", () => {
  const command = [
    "cd /w && cat > a.sh << 'EOF'\necho $HOME; cat <<X\nEOF",
    'cat <<"END" >> /w/a.sh\nmore\nEND',
    "tee b.txt > /dev/null <<-'E'\n\tindented\n\tE",
    "cat > c.txt <<EOF\n$HOME\nEOF",
    "python3 - <<'P'\ncat > d.txt <<'Q'\nQ\nP",
    "cat > cut.txt <<'E'\nnever closed",
  ].join("\n");
  assert.deepEqual(files(bash(command)), { "a.sh": "echo $HOME; cat <<X\nmore\n", "b.txt": "indented\n" });
});

Deno.test("a relative path and its full spelling are one file", () => {
  const replayed = files(bash("cat > ./src/a.py <<'E'\nx\nE"), edit("/home/claude/src/a.py", "x", "y"));
  assert.deepEqual(replayed, { "a.py": "y\n" });
});

Deno.test("a handed-over file is found by its name in another folder", () => {
  const handed = tool("present_files", { filepaths: ["/out/a.md", "/out/b.xlsx"] });
  const [held] = outline(create("/home/a.md", "x"), handed).mentioned.values();
  assert.deepEqual([...held!].map(([path, { content }]) => [path, content]), [["/out/a.md", "x"]]);
});

Deno.test("a report's citations move with the text when it is edited", () => {
  const md_citations = [{ url: "https://example.org/", start_index: 4, end_index: 9 }];
  const report = tool("artifacts", { id: "n", type: "text/markdown", content: "🎉 A cited.", md_citations });
  const { content, citations: [cited] } = outline(report, update("A", "Something")).finals[0]!;
  assert.equal(content!.slice(cited!.start, cited!.end), "cited");
});
