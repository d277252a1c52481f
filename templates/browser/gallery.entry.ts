/// <reference lib="dom" />
// The gallery page: narrows its cards by kind and by the words in their names.
import { fold } from "../../lib/text/fold.ts";
import { counted } from "../../lib/text/strings.ts";
import { inAddress, writeAddress } from "./lists/address.ts";
import { input, say, setPressed } from "./lists/controls.ts";
import { addKeys } from "./lists/keys.ts";
import { all } from "./page/dom.ts";

const chips = all<HTMLButtonElement>(".chips button");
const lists = all(".file-cards");
const perList = lists[0]!.childElementCount;
const cards = all(".file-card").map((element) => ({ element, text: "" }));
let kind = inAddress("kind");

function show(): void {
  const words = fold(input.value).split(/\s+/).filter(Boolean);
  const shown = cards.filter((card) =>
    (!kind || card.element.dataset.kind === kind) &&
    words.every((word) => (card.text ||= fold(card.element.textContent)).includes(word))
  ).map(({ element }) => element);

  lists.forEach((list, at) => {
    list.replaceChildren(...shown.slice(at * perList, (at + 1) * perList));
    list.hidden = !list.hasChildNodes();
  });
  for (const chip of chips) setPressed(chip, chip.value === kind);
  say(kind || words.length ? counted(shown.length, "file") : "");
}

function update(): void {
  show();
  writeAddress({ q: input.value, kind });
}

input.value ||= inAddress("q");
input.addEventListener("input", update);
for (const chip of chips) {
  chip.onclick = () => {
    kind = kind === chip.value ? "" : chip.value;
    update();
  };
}

addKeys(() => all(".file-card a"));
if (kind || input.value) show();
