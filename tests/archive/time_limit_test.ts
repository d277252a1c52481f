import assert from "node:assert/strict";
import { TIMED_OUT, withinTime } from "../../lib/time_limit.ts";

Deno.test("work that slept through its limit is done again, and work that never ends is stopped", () => {
  let sleeps = 1;
  const drowsy = () => {
    if (sleeps-- > 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5000);
    return "done";
  };
  assert.equal(withinTime(200, drowsy), "done");
  assert.equal(withinTime(50, () => /^(a+)+b/.test("a".repeat(80))), TIMED_OUT);
});
