import assert from "node:assert/strict";
import * as fc from "fast-check";
import { numberSources } from "../../lib/model/citations.ts";
import { reply, textOf } from "./render.ts";

const cite = (end: number, url = "https://x.org/", title = "") => ({ start: 0, end, url, title });
const MARK = /<sup class="cite">.*?<\/sup>/g;
const withoutSources = (html: string) => html.replace(/<div class="sources">.*/s, "");

/** Cites the text up to the "§", and gives the HTML with "§" for the link. */
async function cited(text: string) {
  return withoutSources(await reply(text.replace("§", ""), [cite(text.indexOf("§"))])).replace(MARK, "§");
}

Deno.test("a citation follows the last word of its span, wherever that is", async () => {
  const examples = [
    ["🦦 One.§ Two. One.", "<p>🦦 One.§ Two. One.</p>"],
    ["**One.§ Two**", "<p><strong>One.§ Two</strong></p>"],
    ["**One.*§* Two", "<p><strong>One.§</strong> Two</p>"],
    ["a `b§ c` d", "<p>a <code>b c</code>§ d</p>"],
    ["[a§ b](http://y.org) c", '<p><a href="http://y.org">a b</a>§ c</p>'],
    ["http://y.org§ c", '<p><a href="http://y.org">http://y.org</a>§ c</p>'],
    ["- a\n§- a", "<ul><li>a§</li><li>a</li></ul>"],
    ["> a\n> a§ a", "<blockquote><p>a<br>a§ a</p></blockquote>"],
    ["一二§三 &am§p;", "<p>一二§三 &amp;</p>"],
    ["```\na\n```§\nb", "</div>§<p>b</p>"],
    ["a|b\n-|-\n|c\\|c|d|§\n|e|f|", "<td>d§</td>"],
  ];
  for (const [text = "", html = ""] of examples) {
    const got = await cited(text.replace(/(?<=§.*)§/, ""));
    assert.ok(got.includes(html), `${text} gave ${got}`);
  }
});

Deno.test("a citation appears once and changes nothing else", async () => {
  const text =
    "# A\n\n**b *c*** `d` [e](http://y.org) &amp; \\* $x$\n1. f\n   - [x] g\n\n> h\n\ni|j\n-|-\nk|l\n\n```\nm\n```\n---";
  const plain = await reply(text);
  const property = fc.asyncProperty(fc.nat(text.length + 2), async (end) => {
    const html = withoutSources(await reply(text, [cite(end)]));
    assert.equal(html.match(MARK)?.length, 1);
    assert.equal(html.replace(MARK, ""), plain);
  });
  await fc.assert(property, { seed: 3, numRuns: 300 });
});

Deno.test("sources are numbered by first use and listed with their titles", async () => {
  const citations = [
    cite(5, "https://b.org/"),
    cite(2, "https://www.a.org/"),
    cite(2, "https://www.a.org/", "<A>"),
  ];
  citations.push(cite(5, "javascript:c", "C"), cite(5, "", "A file"));
  assert.deepEqual(numberSources(citations).map(({ title }) => title), ["<A>", "", "C", "A file"]);
  const html = await reply("a. b.", citations);
  assert.equal(textOf(html), "a.[1] b.[2][3][4]Sources<A> a.orghttps://b.org/CA file");
  assert.doesNotMatch(html, /href="(?!https)/);
});
