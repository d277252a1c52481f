// Runs every test and doc example. Arguments go to `deno test` in place of the default paths.
import { findChromium } from "./find_chromium.ts";
import { runDeno } from "./run_deno.ts";

/** Works where Debian's packages can be installed without a password. */
function installChromium(): void {
  const sudo = Deno.uid() === 0 ? [] : ["sudo", "-n"];
  console.log("Chromium was not found. Trying to install it…");
  try {
    for (const step of [["update"], ["install", "-y", "chromium"]]) {
      const [command, ...args] = [...sudo, "apt-get", ...step];
      new Deno.Command(command!, { args, env: { DEBIAN_FRONTEND: "noninteractive" } }).outputSync();
    }
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
  }
}

if (!findChromium() && Deno.build.os === "linux") installChromium();
const hasBrowser = findChromium() !== undefined;
const ADVICE = "Install Chromium or Chrome, or set CHROMIUM to its path.";
if (!hasBrowser && Deno.env.get("CI")) {
  console.error(`CI never leaves out the browser tests, and no browser was found. ${ADVICE}`);
  Deno.exit(1);
}

if (!hasBrowser) {
  addEventListener("unload", () => console.log(`Left out: the browser tests in tests/browser. ${ADVICE}`));
}
Deno.env.set("TZ", "UTC");
runDeno(
  "test",
  "--allow-all",
  "--doc",
  "--parallel",
  "--no-check",
  ...hasBrowser ? [] : ["--ignore=tests/browser"],
  ...Deno.args.length ? Deno.args : ["tests", "lib", "docs/library.md"],
);
