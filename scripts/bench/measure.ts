import { fromBytes } from "../../lib/text/strings.ts";

export interface Measurement {
  seconds: number;
  /** Peak resident memory in units of 2^20 bytes; NaN where `time` is not installed. */
  megabytes: number;
}

const TIME = "/usr/bin/time";
const canMeasureMemory = await Deno.stat(TIME).then(() => true, () => false);

/** Runs a whole Deno process, which must succeed. */
export function measure(args: string[]): Measurement {
  const onMac = Deno.build.os === "darwin";
  const [command, ...before] = canMeasureMemory
    ? [TIME, onMac ? "-l" : "-v", Deno.execPath()]
    : [Deno.execPath()];
  const started = performance.now();
  const { success, stderr } = new Deno.Command(command!, { args: [...before, ...args] }).outputSync();
  const seconds = (performance.now() - started) / 1000;
  if (!success) throw new Error(`deno ${args.join(" ")} failed:\n${fromBytes(stderr)}`);
  const peak = Number(/\d+/.exec(/.*maximum resident set size.*/i.exec(fromBytes(stderr))?.[0] ?? "")?.[0]);
  return { seconds, megabytes: peak / (onMac ? 2 ** 20 : 2 ** 10) };
}

/** The median time and the highest peak. */
export function summed(runs: Measurement[]): Measurement {
  return {
    seconds: runs.map(({ seconds }) => seconds).sort((a, b) => a - b)[runs.length >> 1]!,
    megabytes: Math.max(...runs.map(({ megabytes }) => megabytes)),
  };
}
