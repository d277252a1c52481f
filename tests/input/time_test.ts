import assert from "node:assert/strict";
import { parseTime } from "../../lib/input/time.ts";

const MOMENT = Date.UTC(2026, 0, 2, 3, 4, 5);

Deno.test("every spelling of a time is the same moment", () => {
  const spellings = [
    "2026-01-02T03:04:05.000123Z",
    "2026-01-02T03:04:05.000000000Z",
    "2026-01-02T08:34:05+05:30",
    "2026-01-02 03:04:05",
    MOMENT,
    MOMENT / 1000,
  ];
  assert.deepEqual(spellings.map(parseTime), spellings.map(() => MOMENT));
});

Deno.test("what is not a time is null", () => {
  assert.deepEqual(["", "yesterday", "0001-01-01T00:00:00Z", 0, {}].map(parseTime), Array(5).fill(null));
});
