// The program, with its Nth change to the disk going wrong: `kill` or `full`, then N, then its own arguments.
import { runCli } from "../../lib/cli/run_cli.ts";

const [fault, count, ...args] = Deno.args;
let left = Number(count);

function strike() {
  if (--left > 0) return;
  if (fault === "kill") Deno.kill(Deno.pid, "SIGKILL");
  throw Object.assign(new Error("No space left on device"), { code: "ENOSPC" });
}

const { writeFileSync, renameSync, removeSync } = Deno;
Deno.writeFileSync = (path, data) => {
  writeFileSync(path, data.subarray(0, data.length >> 1));
  strike();
  writeFileSync(path, data);
};
Deno.renameSync = (from, to) => (strike(), renameSync(from, to));
if (fault === "kill") Deno.removeSync = (path, options) => (removeSync(path, options), strike());

const code = await runCli(args);
console.log(Number(count) - left);
Deno.exit(code);
