import assert from "node:assert/strict";
import { timeHtml } from "../../lib/render/html/time.ts";
import { textOf } from "./render.ts";

Deno.test("times are right on both sides of a change of the clocks, in any order of asking", () => {
  const asked = [
    ["2026-03-28T23:30Z", "Europe/Paris", "29 Mar 2026, 00:30 UTC+01:00"],
    ["2026-03-28T23:30Z", "UTC", "28 Mar 2026, 23:30 UTC"],
    ["2026-03-29T00:59Z", "Europe/Paris", "29 Mar 2026, 01:59 UTC+01:00"],
    ["2026-03-29T01:00Z", "Europe/Paris", "29 Mar 2026, 03:00 UTC+02:00"],
  ] as const;
  for (const [moment, zone, shown] of [...asked, ...asked.toReversed()]) {
    assert.equal(textOf(timeHtml(Date.parse(moment), zone).source), shown);
  }
});
