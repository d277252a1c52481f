/// <reference lib="dom" />
// Colours the code that the program left plain, once it comes into view or the page is printed.
import { highlighted, loadGrammar } from "../../lib/render/prose/highlight.ts";

const waiting = (): HTMLElement[] => [...document.querySelectorAll<HTMLElement>("code[data-highlight]")];

async function colour(code: HTMLElement): Promise<void> {
  const grammar = code.dataset.highlight;
  if (!grammar) return;
  observer.unobserve(code);
  delete code.dataset.highlight;
  await loadGrammar(grammar);
  code.innerHTML = highlighted(code.textContent, grammar)!;
}

const observer = new IntersectionObserver((entries) => {
  for (const { isIntersecting, target } of entries) if (isIntersecting) colour(target as HTMLElement);
}, { rootMargin: "400px" });

for (const code of waiting()) observer.observe(code);
addEventListener("beforeprint", () => waiting().filter((code) => code.checkVisibility()).forEach(colour));
