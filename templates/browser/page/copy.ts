import { all, make, sourceIn } from "./dom.ts";

const WORDS = ":scope > :is(.prose, .typed, .widget)";
const status = make("p", { className: "unseen", role: "status" });

/** A message as formatted text for a word processor and as plain text for everything else. */
function messageItem(message: Element): ClipboardItem {
  const words = all(WORDS, message);
  const html = words.map((element) => {
    const copy = element.cloneNode(true) as HTMLElement;
    for (const control of all("button, iframe", copy)) control.remove();
    if (copy.matches(".typed")) copy.style.whiteSpace = "pre-wrap";
    return copy.outerHTML;
  });
  const text = words.map((element) => element.innerText.trim()).join("\n\n");

  return new ClipboardItem({
    "text/html": new Blob(html, { type: "text/html" }),
    "text/plain": new Blob([text], { type: "text/plain" }),
  });
}

/** Runs `read` while a translated page stands in English, so that a copy is the same in every language. */
function inEnglish<T>(read: () => T): T {
  return (globalThis as { declaudeInEnglish?: (read: () => T) => T }).declaudeInEnglish?.(read) ?? read();
}

async function copy(button: HTMLElement, write: () => Promise<void>): Promise<void> {
  let outcome = "Copied";
  try {
    await write();
  } catch {
    outcome = "The browser refused to copy";
  }

  status.textContent = button.dataset.outcome = outcome;
  setTimeout(() => {
    delete button.dataset.outcome;
    status.textContent = "";
  }, 1600);
}

function copyButton(label: string, write: () => Promise<void>): HTMLElement {
  const button = make("button", { className: "copy", ariaLabel: label, title: label });
  button.onclick = () => copy(button, write);
  return button;
}

export function addCopyButtons(): void {
  document.querySelector("main")!.append(status);

  for (const code of all(".code")) {
    code.append(copyButton("Copy code", () => navigator.clipboard.writeText(sourceIn(code))));
  }

  for (const message of all(".message").filter((message) => message.querySelector(WORDS))) {
    const button = copyButton(
      "Copy message",
      () => navigator.clipboard.write([inEnglish(() => messageItem(message))]),
    );
    message.firstElementChild!.append(button);
  }
}
