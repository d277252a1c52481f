import assert from "node:assert/strict";
import { isPrivateTool } from "../../lib/model/tools/private.ts";

Deno.test("tools that reach memory, other chats or project knowledge are private, however they are spelled", () => {
  const names =
    `memory memory_read memory_user_edits conversation_search recent_chats project_knowledge_search
    user_location_v0 mcp__memory__create_entities Notes:recent_chats searchPastConversations read_chat_v2
    project_read channel_memory_write`.split(/\s+/);
  assert.deepEqual(names.filter((name) => !isPrivateTool({ name, input: {} })), []);
});

Deno.test("other tools are not, whatever they are asked about", () => {
  const names = `web_search web_fetch bash_tool view artifacts ask_user_input_v0 tool_search places_search
    message_compose_v1 end_conversation visualize:read_me Tracker:create_project`.split(/\s+/);
  const input = { query: "memory of recent chats", path: "/home/claude/memories/mnt/project/a.txt" };
  assert.deepEqual(names.filter((name) => isPrivateTool({ name, input })), []);
});

Deno.test("a file or shell tool is private when it reaches into project knowledge or memory", () => {
  assert.ok(isPrivateTool({ name: "view", input: { path: "/mnt/project/plan.md" } }));
  assert.ok(isPrivateTool({ name: "Read", input: { file_path: "/memories/profile.md" } }));
  assert.ok(isPrivateTool({ name: "bash_tool", input: { command: "cd /mnt/transcripts && cat *" } }));
  assert.ok(!isPrivateTool({ name: "bash_tool", input: { command: "ls /mnt/project-x" } }));
});
