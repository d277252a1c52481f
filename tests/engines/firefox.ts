// Firefox takes WebDriver's commands over its own protocol, Marionette: "<length>:<JSON>" on a local socket.
import { Buffer } from "node:buffer";
import { writeFileSync } from "node:fs";
import { scratch } from "../support/run.ts";
import { type Driver, idOf, until } from "./webdriver.ts";

const PREFERENCES = {
  "marionette.port": 0,
  // The settings that automation would get loosen the rules for file: pages.
  "remote.prefs.recommended": false,
  "network.dns.disabled": true,
  "network.proxy.type": 0,
  "browser.startup.page": 0,
  "browser.startup.homepage_override.mstone": "ignore",
  "browser.preonboarding.enabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "focusmanager.testmode": true,
};

async function* messagesFrom(socket: Deno.Conn) {
  let unread = Buffer.alloc(0);
  for await (const chunk of socket.readable) {
    unread = Buffer.concat([unread, chunk]);
    for (let colon; (colon = unread.indexOf(":")) > 0;) {
      const end = colon + 1 + Number(unread.toString("utf8", 0, colon));
      if (end > unread.length) break;
      yield JSON.parse(unread.toString("utf8", colon + 1, end));
      unread = unread.subarray(end);
    }
  }
}

export async function openFirefox(program: string): Promise<Driver> {
  await using stack = new AsyncDisposableStack();
  const profile = stack.use(scratch());
  const lines = Object.entries(PREFERENCES).map((pair) => `user_pref(${JSON.stringify(pair).slice(1, -1)});`);
  writeFileSync(profile.path("user.js"), lines.join("\n"));

  stack.use(
    new Deno.Command(program, {
      args: ["--headless", "--offline", "--marionette", "--no-remote", "--profile", profile.path()],
      stdout: "null",
      stderr: "null",
    }).spawn(),
  );
  const port = await until("Firefox", () => Number(profile.read("MarionetteActivePort")));
  const socket = await Deno.connect({ hostname: "127.0.0.1", port });
  const [writer, messages] = [socket.writable.getWriter(), messagesFrom(socket)];
  await messages.next();

  let sent = 0;
  async function send(command: string, parameters = {}) {
    const json = JSON.stringify([0, ++sent, command, parameters]);
    await writer.write(Buffer.from(`${Buffer.byteLength(json)}:${json}`));

    const [, , error, result] = (await messages.next()).value;
    if (error) throw new Error(`${command}: ${error.message}`);
    return result?.value;
  }

  await send("WebDriver:NewSession");
  stack.defer(async () => {
    await send("Marionette:Quit");
    // The socket closes when Firefox has let go of its profile.
    await Array.fromAsync(messages);
  });

  const opened = stack.move();
  return {
    navigate: (url) => send("WebDriver:Navigate", { url }),
    execute: (script) => send("WebDriver:ExecuteScript", { script, args: [] }),
    click: (element) => send("WebDriver:ElementClick", { id: idOf(element) }),
    type: (element, text) => send("WebDriver:ElementSendKeys", { id: idOf(element), text }),
    enterFrame: (element) => send("WebDriver:SwitchToFrame", element ? { element: idOf(element) } : {}),
    [Symbol.asyncDispose]: () => opened.disposeAsync(),
  };
}
