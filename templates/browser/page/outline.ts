import { firstWords } from "../../../lib/text/strings.ts";
import { BRANCH_CHANGED } from "./branches.ts";
import { all, make } from "./dom.ts";

const FEWEST_ENTRIES = 3;
/** Where page_controls.css has room for the outline beside the text. */
const wideScreen = matchMedia("(min-width: 78rem)");

function linkTo(place: HTMLElement): HTMLAnchorElement {
  const words = place.querySelector(":scope.chapter > h2, :scope > .typed") ?? place.querySelector("b");
  return make(
    "a",
    { href: `#${place.id}`, dir: "auto" },
    firstWords(words?.textContent ?? "", 80) || "No text",
  );
}

/** The index of the last place that starts above the top quarter of the screen. */
function placeBeingRead(places: HTMLElement[]): number {
  let [low, high] = [0, places.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (places[middle]!.getBoundingClientRect().top < innerHeight / 4) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Lists the prompts of the path on screen, or a document's sections, and marks the one being read. */
export function addOutline(): void {
  const list = make("ol", {});
  const box = make("details", { open: wideScreen.matches }, make("summary", {}, "Outline"), list);
  const nav = make("nav", { className: "outline", ariaLabel: "Outline" }, box);
  let places: HTMLElement[] = [];
  let links: HTMLElement[] = [];
  let current: HTMLElement | undefined;

  const markCurrent = (): void => {
    const link = box.open ? links[placeBeingRead(places)] : undefined;
    if (!link || link === current) return;
    current?.removeAttribute("aria-current");
    (current = link).ariaCurrent = "location";

    const top = link.offsetTop - list.scrollTop;
    if (top < 0 || top > list.clientHeight - 60) list.scrollTop = link.offsetTop - list.clientHeight / 2;
  };

  const fill = (): void => {
    places = all(".branch:not([hidden]) > .human, .chapter");
    links = places.map(linkTo);
    list.replaceChildren(...links.map((link) => make("li", {}, link)));
    nav.hidden = places.length < FEWEST_ENTRIES;
    requestAnimationFrame(markCurrent);
  };

  const resetOpen = (): void => {
    box.open = wideScreen.matches;
  };

  document.querySelector(".title")!.after(nav);
  fill();

  document.addEventListener(BRANCH_CHANGED, fill);
  addEventListener("scroll", markCurrent, { passive: true });
  box.ontoggle = markCurrent;
  wideScreen.onchange = list.onclick = resetOpen;
  nav.onkeydown = ({ key }) => {
    if (key !== "Escape") return;
    resetOpen();
    box.querySelector("summary")!.focus();
  };
}
