import assert from "node:assert/strict";
import { Worker } from "node:worker_threads";
import { workspace } from "../support/archive.ts";
import { chat } from "../support/exports.ts";

/** How many items workers were given in a run. */
async function itemsSentToWorkers(chats: number, jobs: number) {
  using at = workspace();
  let sent = 0;
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (message, ...rest) {
    if (message.type === "item") sent++;
    postMessage.call(this, message, ...rest);
  };
  try {
    const long = Array.from({ length: chats }, (_, number) => chat(number, "Long", ["word ".repeat(20_000)]));
    assert.equal((await at.convert(long, { jobs })).chats.new, chats);
  } finally {
    Worker.prototype.postMessage = postMessage;
  }
  return sent;
}

Deno.test("workers share a large export, but not a small one or a run of one job", async () => {
  assert.ok(await itemsSentToWorkers(120, 2) > 0);
  assert.deepEqual([await itemsSentToWorkers(120, 1), await itemsSentToWorkers(5, 2)], [0, 0]);
});
