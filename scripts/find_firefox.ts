import { findProgram } from "./find_program.ts";

/** The Firefox that tests drive: `$FIREFOX`, else the first one installed. */
export function findFirefox(): string | undefined {
  return findProgram("FIREFOX", ["firefox-esr", "firefox"], [
    "/Applications/Firefox.app/Contents/MacOS/firefox",
    "C:\\Program Files\\Mozilla Firefox\\firefox.exe",
  ]);
}
