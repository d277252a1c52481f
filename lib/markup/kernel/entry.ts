// Turns UTF-8 text into HTML and JSON. lib/base/text_kernel.ts drives it.
export { inputRoom } from "../../wasm/kernel/input.ts";
export { renderMarkdown } from "./blocks.ts";
export { escapeHtml, escapeJson } from "./escape.ts";
export { holeCount, holesStart } from "./holes.ts";
export { sawDollar } from "./inline.ts";
export { outputStart } from "./output.ts";
