// Turns UTF-8 text into HTML and JSON. ../text_kernel.ts drives it.
export { inputRoom } from "../../wasm/kernel/input.ts";
export { renderMarkdown } from "./blocks.ts";
export { escapeElementText, escapeHtml, escapeJson } from "./escape.ts";
export { deferredCount, deferredStart } from "./deferred.ts";
export { sawDollar } from "./inline.ts";
export { outputStart } from "./output.ts";
