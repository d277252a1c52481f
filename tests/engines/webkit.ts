// WebKitGTK, Safari's engine on Linux, through Debian's webkit2gtk-driver. It needs a display.
import { type Driver, idOf, until } from "./webdriver.ts";

function freePort() {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return listener.addr.port;
}

export async function openWebKit(): Promise<Driver> {
  await using stack = new AsyncDisposableStack();
  const port = freePort();
  stack.use(new Deno.Command("WebKitWebDriver", { args: [`--port=${port}`], stderr: "null" }).spawn());

  async function request(method: string, path: string, body?: unknown) {
    const response = await fetch(`http://127.0.0.1:${port}/${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error} ${value.message}`);
    return value;
  }

  await until("WebKit's driver", () => request("GET", "status"));
  const { sessionId } = await request("POST", "session", { capabilities: {} });
  stack.defer(() => request("DELETE", `session/${sessionId}`));
  const send = (command: string, body = {}) => request("POST", `session/${sessionId}/${command}`, body);

  const opened = stack.move();
  return {
    navigate: (url) => send("url", { url }),
    execute: (script) => send("execute/sync", { script, args: [] }),
    click: (element) => send(`element/${idOf(element)}/click`),
    type: (element, text) => send(`element/${idOf(element)}/value`, { text }),
    enterFrame: (id) => send("frame", { id }),
    [Symbol.asyncDispose]: () => opened.disposeAsync(),
  };
}
