// Turns UTF-8 text into HTML and JSON. lib/base/text_kernel.ts drives it.
export { inputRoom } from "./input.ts";
export { renderMarkdown } from "./text/blocks.ts";
export { escapeHtml, escapeJson } from "./text/escape.ts";
export { holeCount, holesStart } from "./text/holes.ts";
export { sawDollar } from "./text/inline.ts";
export { outputStart } from "./text/output.ts";
