import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { chromium, type Page } from "playwright-core";
import { findChromium } from "../../scripts/find_chromium.ts";
import { convert } from "../pages/archive.ts";
import { artifact, WIDGETS, WORKSHOP } from "../pages/showcase.ts";
import { openBrowser } from "../support/browser.ts";
import { chat, claude } from "../support/exports.ts";
import { scratch } from "../support/run.ts";

const inside = (page: Page, holder: string) => page.frameLocator(`${holder} iframe`).frameLocator("iframe");

Deno.test("artifacts and widgets in Chromium", async (t) => {
  using folder = scratch();
  const pathOf = await convert(folder, [WORKSHOP, WIDGETS]);
  await using browser = await openBrowser();

  await t.step("an HTML artifact runs only on a click, and stops on another", async () => {
    const page = await browser.open(pathOf(WORKSHOP));
    assert.equal(await page.locator("iframe").count(), 0);
    await page.getByRole("button", { name: "Run" }).press("Enter");
    await inside(page, ".file").getByText("Running").click();
    await inside(page, ".file").getByText("Paused").waitFor();
    await page.getByRole("button", { name: "Stop" }).click();
    assert.equal(await page.locator("iframe").count(), 0);
  });

  await t.step("an HTML file is saved, not opened", async () => {
    const page = await browser.open(pathOf(WORKSHOP));
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.locator("[download$='.html']").click(),
    ]);
    assert.equal(download.suggestedFilename(), "timer.html");
    const extracted = pathOf(WORKSHOP).replace(/\.html$/, "_files/timer.html");
    assert.equal(Deno.readTextFileSync(await download.path()), Deno.readTextFileSync(extracted));
  });

  await t.step("widgets are drawn at once, and their scripts wait for a click", async () => {
    const page = await browser.open(pathOf(WIDGETS));
    await page.getByRole("button", { name: "Run" }).scrollIntoViewIfNeeded();
    await inside(page, "[data-kind=picture]").getByText("Salt & pepper").waitFor();
    await inside(page, "[data-kind=sketch]").getByText("Still").waitFor();
    await page.waitForFunction("document.querySelector('[data-kind=sketch] iframe').clientHeight < 100");
    await page.getByRole("button", { name: "Run" }).click();
    await inside(page, "[data-kind=sketch]").getByText("Live").waitFor();
  });

  assert.deepEqual(browser.problems, []);
});

/** Tries each way out, reports what it could read, and offers buttons that navigate its own frame. */
const escapes = (url: string, file: string) =>
  `<link rel="preconnect" href="${url}"><img src="${url}"><script src="${url}"></script>
  <div style="background: url(${url})">.</div><form action="${url}"></form>
  <button onclick="location.href = '${url}'">Leave</button><button onclick="document.forms[0].submit()">Send</button>
  <script>
    const load = (tag, src) => new Promise((onload, onerror) =>
      document.body.append(Object.assign(document.createElement(tag), { src, onload, onerror })));
    const attempts = {
      control: () => load("img", "data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg'/>"),
      fetch: () => fetch("${url}", { mode: "no-cors" }),
      image: () => load("img", "${url}"),
      socket: () => new Promise((onopen, onerror) => Object.assign(new WebSocket("${
    url.replace("http", "ws")
  }"), { onopen, onerror })),
      peer: () => new RTCPeerConnection(),
      nested: () => new Promise((resolve, reject) => {
        onmessage = resolve;
        document.body.append(Object.assign(document.createElement("iframe"), { srcdoc: "<script>parent.postMessage(1, '*')</" + "script>" }));
        setTimeout(reject, 500);
      }),
      popup: () => open("${url}").focus(),
      top: () => top.location.href = "${url}",
      page: () => top.document.title,
      sandbox: () => parent.document.title,
      script: () => load("script", "${file}"),
      file: () => fetch("${file}"),
    };
    navigator.sendBeacon("${url}");
    load("iframe", "${url}");
    Promise.all(Object.entries(attempts).map(async ([name, attempt]) => {
      try { await attempt(); return name; } catch { return ""; }
    })).then((worked) => document.body.append(Object.assign(document.createElement("output"), { value: "worked: " + worked.join("") })));
  </script>`;

Deno.test("a running artifact reaches neither the network nor the archive", async () => {
  const requests: string[] = [];
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
    requests.push(new URL(request.url).pathname);
    return new Response("reached");
  });
  const origin = `http://127.0.0.1:${server.addr.port}`;
  using folder = scratch();
  const file = pathToFileURL(folder.write("out.js", "// private")).href;
  const raw = chat(1, "Escapes", [claude(artifact("Escapes", "text/html", escapes(`${origin}/leak`, file)))]);
  const pathOf = await convert(folder, [raw]);
  // A plain browser, so that nothing but the sandbox stands between the artifact and the server.
  await using browser = await chromium.launch({ executablePath: findChromium() });
  const page = await browser.newPage();
  for (const way of ["Leave", "Send"]) {
    await page.goto(pathToFileURL(pathOf(raw)).href);
    await page.getByRole("button", { name: "Run" }).click();
    assert.equal(await inside(page, ".file").locator("output").textContent(), "worked: control");
    await Promise.all([page.waitForEvent("framenavigated"), inside(page, ".file").getByText(way).click()]);
  }
  await page.goto(`${origin}/control`);
  assert.deepEqual(requests.filter((path) => path !== "/favicon.ico"), ["/control"]);
});
