import { RECEIVER } from "../../../lib/search/index_files.ts";
import { make } from "../page/dom.ts";

const received = new WeakMap<Element, unknown>();

Object.assign(globalThis, { [RECEIVER]: (value: unknown) => received.set(document.currentScript!, value) });

/** The value in one of the index's files; undefined when it is missing or damaged. */
export function loadScript(src: string): Promise<unknown> {
  return new Promise((resolve) => {
    const done = (): void => {
      script.remove();
      resolve(received.get(script));
    };
    const script = make("script", { src, onload: done, onerror: done });
    document.head.append(script);
  });
}
