/// <reference lib="dom" />
// Converts a seeded export of 20,000 chats and measures its index page in Chromium.
//   deno task bench:search [--chats 20000] [--runs 3] [--archive DIR]
// The export and its archive take about 7 GB of disk. --archive measures one that is already there.
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { type Browser, chromium } from "playwright-core";
import { writeInventedExport } from "./bench/invented_export.ts";
import { measure } from "./bench/measure.ts";
import { findChromium } from "./find_chromium.ts";
import { RUNTIME_FLAGS } from "./run_deno.ts";

const QUERIES = {
  "commonest word": "the",
  "common word": "python",
  "rare word": "fondenfu",
  "one letter": "s",
  "two letters": "st",
  "identifier": "the_of",
  "misspelt word": "netwrok",
  "two words": "recipe tistisbe",
  "phrase": '"recipe budget"',
  "word and filters": "model has:code after:2025",
  "another form": "traveling budgets",
  "closest": "recipe tistisbe xylophone",
  "in tools": "fondenfu in:tools",
  "filter alone": "has:code",
};
const BARS = { usable: 1000, results: 200, megabytes: 2 };

type Visit = Record<keyof typeof BARS, number> & { status: string };

/**
 * Opens the page afresh, goes to the box and enters a query 300 ms later, as a hand would. Times run up to
 * the frame that shows the outcome; the bytes are all that the page loads after opening.
 */
async function visit(browser: Browser, index: string, query: string): Promise<Visit> {
  const page = await browser.newPage();
  // Starting this tab and closing the last one are no part of the page's time.
  await page.waitForTimeout(700);
  await page.goto(pathToFileURL(index).href, { waitUntil: "commit" });
  const usable = await page.evaluate(async () => {
    if (!document.querySelector("th button")) {
      await new Promise((done) => addEventListener("DOMContentLoaded", done));
    }
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    return performance.now();
  });
  const { results, status, urls } = await page.evaluate(async (query) => {
    const input = document.querySelector("input")!;
    const status = document.getElementById("status")!;
    const urls: string[] = [];
    new MutationObserver((changes) => {
      for (const { addedNodes } of changes) {
        for (const node of addedNodes) urls.push((node as HTMLScriptElement).src);
      }
    }).observe(document.head, { childList: true });
    const shown = new Promise((done) =>
      new MutationObserver(() => /result|chats?$|Nothing found/.test(status.textContent) && done(0))
        .observe(status, { childList: true })
    );
    input.focus();
    await new Promise((done) => setTimeout(done, 300));
    const started = performance.now();
    input.value = query;
    input.dispatchEvent(new InputEvent("input"));
    await Promise.race([shown, new Promise((done) => setTimeout(done, 10_000))]);
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    const results = performance.now() - started;
    await new Promise((done) => setTimeout(done, 200));
    return { results, status: status.textContent, urls };
  }, query);
  await page.close();
  const bytes = urls.reduce((sum, url) => sum + Deno.statSync(fileURLToPath(url)).size, 0);
  return { usable, results, megabytes: bytes / 1e6, status };
}

function median(visits: Visit[], figure: keyof typeof BARS, unit: string): string {
  const value = visits.map((each) => each[figure]).sort((a, b) => a - b)[visits.length >> 1]!;
  return `${value.toFixed(unit === "MB" ? 2 : 0).padStart(6)} ${unit}${value > BARS[figure] ? "!" : " "}`;
}

const { values: options } = parseArgs({
  args: Deno.args,
  options: {
    chats: { type: "string", default: "20000" },
    runs: { type: "string", default: "3" },
    archive: { type: "string" },
  },
});
const folder = Deno.makeTempDirSync({ prefix: "declaude-bench-" });
try {
  const archive = options.archive ?? join(folder, "archive");
  if (!options.archive) {
    const input = join(folder, "conversations.json");
    writeInventedExport(input, Number(options.chats));
    measure([
      "run",
      ...RUNTIME_FLAGS,
      fileURLToPath(new URL("../main.ts", import.meta.url)),
      input,
      "-o",
      archive,
      "-q",
    ]);
  }
  await using browser = await chromium.launch({ executablePath: findChromium() });
  console.log(`Medians of ${options.runs} first searches on a fresh page; "!" marks a figure past its bar.`);
  const every: Visit[] = [];
  for (const [name, query] of Object.entries(QUERIES)) {
    const visits: Visit[] = [];
    while (visits.length < Number(options.runs)) {
      visits.push(await visit(browser, join(archive, "index.html"), query));
    }
    every.push(...visits);
    const figures = median(visits, "results", "ms") + median(visits, "megabytes", "MB");
    console.log(`${name.padEnd(18)}${query.padEnd(27)}${figures}  ${visits[0]!.status}`);
  }
  console.log(`${"page usable after".padEnd(45)}${median(every, "usable", "ms")}`);
} finally {
  Deno.removeSync(folder, { recursive: true });
}
