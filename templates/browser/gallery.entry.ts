/// <reference lib="dom" />
// The gallery page: narrows its cards by kind and by the words in their names.
import { fold } from "../../lib/base/fold.ts";
import { counted } from "../../lib/base/strings.ts";
import { inAddress, input, say, setPressed, writeAddress } from "./lists/controls.ts";
import { addKeys } from "./lists/keys.ts";
import { all } from "./page/dom.ts";

const chips = all<HTMLButtonElement>(".chips button");
const texts = new Map<HTMLElement, string>();
const SHOWN = ".file-card:not([hidden])";
let kind = inAddress("kind");

function show(): void {
  const words = fold(input.value).split(/\s+/).filter(Boolean);
  for (const card of all(".file-card")) {
    if (!texts.has(card)) texts.set(card, fold(card.textContent));
    const wrongKind = kind !== "" && card.dataset.kind !== kind;
    card.hidden = wrongKind || !words.every((word) => texts.get(card)!.includes(word));
  }
  for (const group of all(".card-month, .file-cards")) group.hidden = !group.querySelector(SHOWN);
  for (const chip of chips) setPressed(chip, chip.value === kind);
  say(kind || words.length ? counted(all(SHOWN).length, "file") : "");
}

function update(): void {
  show();
  writeAddress({ q: input.value, kind }, false);
}

input.value ||= inAddress("q");
input.addEventListener("input", update);
for (const chip of chips) {
  chip.onclick = () => {
    kind = kind === chip.value ? "" : chip.value;
    update();
  };
}
addKeys(() => all(`${SHOWN} a`));
if (kind || input.value) show();
