// Runs whole processes on a seeded export and compares them with one that only parses it.
//   deno task bench [--runs 5] [--large] [--export conversations.json]
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { zipSync } from "fflate";
import { filesUnder, sizeOf } from "../lib/disk.ts";
import { writeInventedExport } from "./bench/invented_export.ts";
import { measure, type Measurement, summed } from "./bench/measure.ts";
import { RUNTIME_FLAGS } from "./run_deno.ts";

const { values: options } = parseArgs({
  args: Deno.args,
  options: { runs: { type: "string", default: "5" }, large: { type: "boolean" }, export: { type: "string" } },
});
const MAIN = fileURLToPath(new URL("../main.ts", import.meta.url));
const folder = Deno.makeTempDirSync({ prefix: "declaude-bench-" });
const at = (name: string): string => join(folder, name);
const convert = (input: string, output: string): Measurement =>
  measure(["run", ...RUNTIME_FLAGS, MAIN, input, "-o", at(output), "-q"]);
const inArchive = (name: string): string[] => filesUnder(at(name)).map((path) => join(at(name), path));
const row = (name: string, { seconds, megabytes }: Measurement, verdict = ""): void =>
  console.log(
    `${name.padEnd(24)}${seconds.toFixed(2).padStart(7)} s${
      megabytes.toFixed(0).padStart(6)
    } MB   ${verdict}`,
  );
const times = (a: number, b: number): string => `${(a / b).toFixed(2)} ×`;

function generate(name: string, conversations: number): string {
  const { bytes, sizes } = writeInventedExport(at(name), conversations);
  const total = sizeOf(at(name));
  const size = (quantile: number): string =>
    (sizes.toSorted((a, b) => a - b)[Math.floor(quantile * (sizes.length - 1))]! / 1000).toFixed(0);
  console.log(
    `${conversations} chats, ${(total / 1e6).toFixed(1)} MB; median ${size(0.5)} KB, 90th percentile ${
      size(0.9)
    } KB, largest ${size(1)} KB; ` +
      Object.entries(bytes).map(([kind, count]) => `${kind} ${(100 * count / total).toFixed(0)}%`).join(", "),
  );
  return at(name);
}

try {
  const usual = options.export ?? generate("usual.json", 2300);
  const small = generate("small.json", 10);
  Deno.writeFileSync(at("usual.zip"), zipSync({ "conversations.json": Deno.readFileSync(usual) }));
  Deno.writeTextFileSync(at("baseline.js"), "JSON.parse(Deno.readTextFileSync(Deno.args[0]));");
  Deno.writeTextFileSync(at("empty.js"), "");
  convert(small, "warm-up");

  let rewritten = 0;
  const rounds = Array.from({ length: Number(options.runs) }, (_, round) => {
    const baseline = measure(["run", "-R", at("baseline.js"), usual]);
    const first = convert(usual, `first-${round}`);
    const stamps = (): number[] =>
      inArchive(`first-${round}`).map((path) => Number(Deno.statSync(path).mtime));
    const before = stamps();
    const again = convert(usual, `first-${round}`);
    rewritten += stamps().filter((stamp, index) => stamp !== before[index]).length;
    const zip = convert(at("usual.zip"), `zip-${round}`);
    return {
      baseline,
      first,
      again,
      zip,
      empty: measure(["run", at("empty.js")]),
      ten: convert(small, `small-${round}`),
    };
  });
  const [baseline, first, again, zip, empty, ten] =
    (["baseline", "first", "again", "zip", "empty", "ten"] as const)
      .map((name) => summed(rounds.map((round) => round[name]))) as [
        Measurement,
        Measurement,
        Measurement,
        Measurement,
        Measurement,
        Measurement,
      ];

  console.log(
    `\nMedian of ${options.runs} on ${navigator.hardwareConcurrency} cores, Deno ${Deno.version.deno}`,
  );
  row("baseline", baseline);
  row("first run", first, `${times(first.seconds, baseline.seconds)} the baseline`);
  row(
    "the same export again",
    again,
    `${times(again.seconds, baseline.seconds)} the baseline, ${rewritten} files rewritten`,
  );
  row("from the zip", zip, `${times(zip.seconds, first.seconds)} the first run`);
  row("ten chats", ten, `${(ten.seconds - empty.seconds).toFixed(2)} s more than an empty program`);
  console.log(
    `archive on disk: ${
      times(inArchive("first-0").reduce((sum, path) => sum + sizeOf(path), 0), sizeOf(usual))
    } the export`,
  );
  if (options.large) {
    const large = convert(generate("large.json", 23_000), "large");
    row(
      "ten times the size",
      large,
      `${times(large.seconds, first.seconds)} the time, ${
        times(large.megabytes, first.megabytes)
      } the memory`,
    );
  }
} finally {
  Deno.removeSync(folder, { recursive: true });
}
