// Renders every example of the GitHub Flavored Markdown specification as a reply, and compares.
// Usage: deno run --allow-read scripts/gfm_conformance.ts spec.txt [--verbose]
import { decodeHTMLStrict } from "entities/decode";
import { Marked } from "marked";
import { renderWithProse } from "../lib/render/prose/prose.ts";

const EXAMPLE = /^`{32} example.*\n([^]*?)^\.\n([^]*?)^`{32}$/gm;
const BLOCK_TAG = /\s*(<\/?(?:p|li|ul|ol|h\d|hr|blockquote|pre|table|thead|tbody|tr|th|td)\b[^>]*>)\s*/g;
const BAR = 0.98;

function attribute(tag: string, name: string): string {
  return decodeHTMLStrict(new RegExp(` ${name}="([^"]*)"`).exec(tag)?.[1] ?? "");
}

function destination(url: string, title: string): string {
  const decoded = url.replace(/(?:%[\da-f]{2})+/gi, decodeURIComponent);
  return `<a ${encodeURIComponent(title ? `${title} (${decoded})` : decoded)}>`;
}

/** Evens out what means the same: white space, escapes, and the frames and labels of our pages. */
function normalized(html: string): string {
  return html.replace(/<\/?div\b[^>]*>| (?:tabindex|aria-\w+|data-language|class(?=="language))="[^"]*"/g, "")
    .replace(/<input[^>]*>/g, (tag) => tag.includes("checked") ? "[x]" : "[ ]")
    .replace(
      /<span class="unlinked"([^>]*)>(.*?)<\/span>/gs,
      (_, tag, label) => `${destination(attribute(tag, "title"), "")}${label}</a>`,
    )
    .replace(/<a href=[^>]*>/g, (tag) => destination(attribute(tag, "href"), attribute(tag, "title")))
    .replace(/<a >(.*?)<\/a>/gs, "$1")
    .replace(
      /<pre><code>(.*?)<\/code>/gs,
      (_, code: string) =>
        `<pre>${encodeURIComponent(decodeHTMLStrict(code.replace(/<[^>]*>/g, "")).replace(/\n$/, ""))}`,
    )
    .replaceAll(" />", ">").replace(BLOCK_TAG, "$1").replace(/(?:<br>)?\n/g, "<br>").replace(/ +/g, " ")
    .replace(/ ?<br> ?/g, "<br>").replace(
      /&\w+;/g,
      (entity) => /&[lg]t;/.test(entity) ? entity : decodeHTMLStrict(entity),
    );
}

/** Which deliberate difference an example meets, judged by its Markdown alone. */
function deliberateDifference(markdown: string): string | undefined {
  const types = new Set<string>();
  const marked = new Marked({ walkTokens: ({ type }) => void types.add(type) });
  marked.parse(markdown);
  return types.has("html") ? "raw HTML is text" : types.has("image") ? "an image is a link" : undefined;
}

const [path, flag] = Deno.args;
if (!path) {
  console.error("Name the specification's spec.txt.");
  Deno.exit(2);
}
const counts = new Map<string, number>();
let withDefinition = 0;
const examples = [...Deno.readTextFileSync(path).replaceAll("→", "\t").matchAll(EXAMPLE)];
for (const [index, [, markdown = "", html = ""]] of examples.entries()) {
  const rendered = await renderWithProse(
    { texts: [markdown], warn: console.error },
    (prose) => prose.markdown(markdown).source,
  );
  const got = normalized(rendered);
  const outcome = got === normalized(html) ? "same" : deliberateDifference(markdown) ?? "different";
  if (outcome === "same" && rendered.includes('class="definition"')) withDefinition++;
  counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
  if (outcome === "different" && flag === "--verbose") {
    console.log(`${index + 1}: ${JSON.stringify(markdown)}\n  want ${normalized(html)}\n  got  ${got}`);
  }
}
const same = counts.get("same") ?? 0;
const share = same / (same + (counts.get("different") ?? 0));
for (const [outcome, count] of counts) console.log(`${String(count).padStart(4)} ${outcome}`);
console.log(`${(share * 100).toFixed(1)}% the same, apart from raw HTML and images`);
console.log(`${withDefinition} of the same also display an unused link definition, outside the text`);
Deno.exit(share >= BAR ? 0 : 1);
