import { drawDiagramsSoon } from "./diagrams.ts";
import { all, make, ROOT, sourceIn } from "./dom.ts";
import { sandboxed } from "./sandboxed.ts";

const TALLEST = 2400;

function draw(holder: HTMLElement, live: boolean): void {
  const widget = holder.dataset.kind !== "app";
  const { html, needsNetwork } = sandboxed(sourceIn(holder), { widget, live });
  const title = holder.closest(".file, .widget")?.querySelector("b, .caption")?.textContent ?? "Artifact";
  const frame = make("iframe", { src: `${ROOT}assets/sandbox.html`, title });
  frame.sandbox.add("allow-scripts", "allow-forms", "allow-modals");
  frame.onload = () => frame.contentWindow!.postMessage(html, "*");
  holder.querySelector("iframe")?.remove();
  holder.prepend(frame);
  if (needsNetwork) {
    holder.querySelector(".controls small")?.replaceChildren(
      "It uses libraries from the internet, which the archive does not load, so parts may be missing.",
    );
  }
}

function addControls(holder: HTMLElement): void {
  const run = make("button", {}, "Run");
  const stop = make("button", { hidden: true }, "Stop");
  const setRunning = (running: boolean): void => {
    if (running || holder.dataset.kind !== "app") draw(holder, running);
    else holder.querySelector("iframe")!.remove();
    [run.hidden, stop.hidden] = [running, !running];
    (running ? stop : run).focus({ preventScroll: true });
  };
  run.onclick = () => setRunning(true);
  stop.onclick = () => setRunning(false);
  const remark = make("small", {}, "Runs in a sandbox, without network.");
  holder.querySelector(".source")!.before(make("p", { className: "controls" }, run, stop, remark));
}

function fitFrame({ source, data }: MessageEvent): void {
  const frame = all<HTMLIFrameElement>(".runnable:not([data-kind=app]) iframe")
    .find(({ contentWindow }) => contentWindow === source);
  if (frame && data > 0) frame.style.height = `${Math.min(data + 1, TALLEST)}px`;
}

/** Lets HTML artifacts run on a click, and draws widgets, without their scripts, as they come into view. */
export function addRunButtons(): void {
  drawDiagramsSoon();
  addEventListener("message", fitFrame);
  const nearScreen = new IntersectionObserver((entries) => {
    for (const { target } of entries.filter(({ isIntersecting }) => isIntersecting)) {
      nearScreen.unobserve(target);
      if (!target.querySelector("iframe")) draw(target as HTMLElement, false);
    }
  }, { rootMargin: "100%" });
  for (const holder of all(".runnable")) {
    const image = holder.querySelector("img");
    if (image) {
      // An image must be well-formed XML; a frame forgives what the page that first showed it forgave.
      const replace = (): void => {
        image.remove();
        nearScreen.observe(holder);
      };
      if (image.complete && image.naturalWidth === 0) replace();
      else image.onerror = replace;
      continue;
    }
    if (holder.dataset.kind === "app" || /<script\b|\son\w+=/i.test(sourceIn(holder))) addControls(holder);
    if (holder.dataset.kind !== "app") nearScreen.observe(holder);
  }
}
