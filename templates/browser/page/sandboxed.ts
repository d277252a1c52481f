import { widgetStyle } from "../../../lib/render/html/widget_style.ts";
import { all } from "./dom.ts";

/** Runs first inside the frame. It is sent there as text, so it may use nothing from outside itself. */
function prelude(): void {
  const replace = (name: string, value: unknown): void => {
    Object.defineProperty(globalThis, name, { value, writable: true, configurable: true });
  };
  // No content policy covers WebRTC.
  for (const name of ["RTCPeerConnection", "webkitRTCPeerConnection"]) replace(name, undefined);
  // A frame of its own making would get WebRTC back.
  const frames = document.getElementsByTagName("iframe");
  new MutationObserver(() => [...frames].forEach((frame) => frame.remove()))
    .observe(document, { childList: true, subtree: true });
  // A sandboxed frame has no storage, and many artifacts stop at the first line that asks for it.
  for (const name of ["localStorage", "sessionStorage"]) {
    const stored = new Map<string, string>();
    replace(name, {
      getItem: (key: string) => stored.get(key) ?? null,
      setItem: (key: string, value: unknown) => stored.set(key, String(value)),
      removeItem: (key: string) => stored.delete(key),
      clear: () => stored.clear(),
    });
  }
  replace("sendPrompt", () => {});
  addEventListener("submit", (event) => event.preventDefault());
  addEventListener("click", (event) => {
    const href = (event.target as Element).closest?.("a")?.getAttribute("href");
    if (typeof href !== "string" || href.startsWith("javascript:")) return;
    event.preventDefault();
    if (href.startsWith("#")) document.getElementById(href.slice(1))?.scrollIntoView();
  });
  const root = document.documentElement;
  new ResizeObserver(() => parent.postMessage(root.offsetHeight, "*")).observe(root);
}

const WIDGET_PAGE = ":root{color-scheme:light dark}" +
  "body{margin:0;display:flow-root;background:var(--page);color:var(--ink);line-height:1.5}" +
  "button,input,select,textarea{font:inherit}svg{max-width:100%}" +
  ".sr-only{position:absolute;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)}";
/** Elements that would load something or open a connection; a content policy does not stop every `link`. */
const LOADERS = "link, base, meta[http-equiv], script[src], iframe, frame, object, embed";

/** Hides event handlers while parsing, where this page's own policy would report each as an error. */
const MASK = "declaude-masked-";

export interface Sandboxed {
  html: string;
  /** Whether it asked for scripts from the internet, which it does not get. */
  needsNetwork: boolean;
}

/** Makes an artifact or widget ready for the sandbox. Unless it is `live`, its own scripts are taken out. */
export function sandboxed(source: string, { widget, live }: { widget: boolean; live: boolean }): Sandboxed {
  const page = new DOMParser().parseFromString(
    source.replace(/(?<=[\s"'/])on[a-z]+\s*=/gi, `${MASK}$&`),
    "text/html",
  );
  const needsNetwork = page.querySelector("script[src]") !== null;
  for (const element of all(live ? LOADERS : `${LOADERS}, script`, page)) element.remove();
  for (const element of all<Element>("*", page)) {
    for (const { name, value } of [...element.attributes]) {
      const remote = /^(src|srcset|poster)$/.test(name) && !value.startsWith("data:");
      if (remote || (!live && (name.startsWith(MASK) || /^\s*javascript:/i.test(value)))) {
        element.removeAttribute(name);
      }
    }
  }
  const style = widget ? widgetStyle(source) + WIDGET_PAGE : "";
  const first = `<script>(${prelude})()</script><style>${style}</style>`;
  return {
    html: `<!doctype html>${first}${page.documentElement.outerHTML.replaceAll(MASK, "")}`,
    needsNetwork,
  };
}
