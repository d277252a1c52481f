import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const APPLICATIONS = [
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
  "C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe",
];

/** The browser that tests and benchmarks drive: `$CHROMIUM`, else the first one installed. */
export function findChromium(): string | undefined {
  const onPath = (Deno.env.get("PATH") ?? "").split(delimiter)
    .flatMap((folder) => COMMANDS.map((command) => join(folder, command)));
  return [Deno.env.get("CHROMIUM") ?? "", ...onPath, ...APPLICATIONS].find((path) => existsSync(path));
}
