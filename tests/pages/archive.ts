import assert from "node:assert/strict";
import { declaude, filesIn, type scratch } from "../support/run.ts";

/** Converts invented chats into `out` in a scratch folder, and gives a way to find each one's page. */
export async function convert(
  folder: ReturnType<typeof scratch>,
  chats: { uuid: string }[],
  projects: unknown[] = [],
) {
  folder.write("in/conversations.json", chats);
  folder.write("in/projects.json", projects);
  const { code, stderr } = await declaude(folder.path("in"), "-o", folder.path("out"));
  assert.equal(code, 0, stderr);
  const pages = filesIn(folder.path("out")).filter((path) => path.endsWith(".html"));
  return ({ uuid }: { uuid: string }) =>
    folder.path(
      "out",
      pages.find((path) => folder.read("out", path).includes(`"declaude:uuid" content="${uuid}"`))!,
    );
}
