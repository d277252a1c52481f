import { findProgram } from "./find_program.ts";

/** The browser that tests and benchmarks drive: `$CHROMIUM`, else the first one installed. */
export function findChromium(): string | undefined {
  return findProgram("CHROMIUM", ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"], [
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
    "C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe",
  ]);
}
