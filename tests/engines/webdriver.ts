// Playwright drives only its own builds of Firefox and WebKit. These tests use the ones that people have.
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";

/** A WebDriver element reference. */
export type Element = Record<string, string>;

/** The WebDriver commands that the journeys need. */
export interface Driver extends AsyncDisposable {
  navigate(url: string): Promise<unknown>;
  /** Runs a function body, and waits for the promise that it may return. */
  execute(script: string): Promise<unknown>;
  click(element: Element): Promise<unknown>;
  type(element: Element, text: string): Promise<unknown>;
  /** null is the page itself. */
  enterFrame(element: Element | null): Promise<unknown>;
}

const PATIENCE_MILLISECONDS = 60_000;

export const idOf = (element: Element) => Object.values(element)[0]!;

/** Tries until the attempt gives something truthy without throwing. */
export async function until<T>(what: string, attempt: () => T | Promise<T>): Promise<NonNullable<T>> {
  const deadline = Date.now() + PATIENCE_MILLISECONDS;
  let cause;
  while (Date.now() < deadline) {
    try {
      const result = await attempt();
      if (result) return result;
    } catch (error) {
      cause = error;
    }
    await sleep(50);
  }
  throw new Error(`Timed out waiting for ${what}`, { cause });
}

/** What a person does on a page. An element is named by a selector, and by text that it holds. */
export function pageOf(driver: Driver) {
  const shown = (selector: string, text = "") =>
    `[...document.querySelectorAll(${JSON.stringify(selector)})].filter((element) =>
      element.checkVisibility() && element.textContent.includes(${JSON.stringify(text)}))`;
  const first = (selector: string, text = "") =>
    driver.execute(`return ${shown(selector, text)}[0]`) as Promise<Element | null>;
  const find = (selector: string, text = "") => until(`${selector} ${text}`, () => first(selector, text));

  return {
    find,
    open: (path: string, suffix = "") => driver.navigate(pathToFileURL(path).href + suffix),
    evaluate: (expression: string) => driver.execute(`return ${expression}`),
    texts: (selector: string) =>
      driver.execute(`return ${shown(selector)}.map((element) => element.textContent.trim())`),
    type: async (selector: string, text: string) => driver.type(await find(selector), text),

    async click(selector: string, text = "") {
      await find(selector, text);
      await driver.execute(
        `${shown(selector, text)}[0].scrollIntoView({ block: "center", behavior: "instant" })`,
      );
      await driver.click(await find(selector, text));
    },

    /** Waits for text in the frame that `frames` lead to. Either may be replaced while it loads. */
    async findInFrames(frames: string[], selector: string, text: string) {
      await until(`${selector} ${text} in ${frames}`, async () => {
        await driver.enterFrame(null);
        for (const frame of frames) await driver.enterFrame(await first(frame));
        return await first(selector, text);
      });
    },

    /** The file that the page offers for saving when `action` is done. */
    async download(action: () => Promise<unknown>) {
      await driver.execute(`
        window.saved = undefined;
        const blobs = new Map();
        const { createObjectURL } = URL;
        URL.createObjectURL = (blob) => { const url = createObjectURL(blob); blobs.set(url, blob); return url; };
        const keep = (link) => window.saved = { name: link.download, blob: blobs.get(link.href) };
        const { click } = HTMLAnchorElement.prototype;
        HTMLAnchorElement.prototype.click = function () { blobs.has(this.href) ? keep(this) : click.call(this); };
        window.addEventListener("click", (event) => {
          const link = event.target.closest("a[download]");
          if (link && blobs.has(link.href)) { keep(link); event.preventDefault(); }
        });`);
      await action();

      const name = await until("a download", () => driver.execute("return window.saved?.name")) as string;
      const url = await driver.execute(`return new Promise((resolve) => {
        const reader = new FileReader();
        reader.onload = () => resolve(reader.result);
        reader.readAsDataURL(window.saved.blob);
      })`) as string;
      return { name, bytes: Uint8Array.fromBase64(url.slice(url.lastIndexOf(",") + 1)) };
    },
  };
}
