// scripts/check_sharing.ts compiles what these tests only read.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { latexFormat } from "../../lib/share/formats.ts";
import { safeFormula } from "../../lib/share/latex/math.ts";
import { chat } from "../support/exports.ts";
import { BREAD, SOUP } from "./fixture.ts";
import { replying, shared } from "./render.ts";

const bodyOf = (latex: string) =>
  latex.slice(latex.indexOf("\\begin{document}") + 16, latex.lastIndexOf("\\end{document}"));

Deno.test("ordinary math is kept as written", () => {
  const formulas = String.raw`\frac{a}{b} + x_i^2 - f''(x)
    \sum\limits_{k=1}^{n} \sqrt[3]{k} \le \left\langle a \middle| b \right\rangle
    \begin{cases} 1 & \text{if $x>0$, 5\%} \\[2pt] 0 & \text{else} \end{cases}
    \begin{array}{c|c}\hline a & b \end{array}`;
  const bare = (tex?: string) => tex?.replace(/\s/g, "");
  for (const tex of formulas.split("\n")) assert.equal(bare(safeFormula(tex)), bare(tex));
});

Deno.test("what a stock TeX spells otherwise is respelled", () => {
  assert.equal(safeFormula(String.raw`\R^\frac12 αx`), String.raw`\mathbb{R}^{\frac12} \alpha x`);
  assert.equal(
    safeFormula(String.raw`\begin{align*}a&=b\end{align*}`),
    String.raw`\begin{aligned}a&=b\end{aligned}`,
  );
});

Deno.test("a formula with anything unknown or unbalanced is refused", () => {
  const formulas = String
    .raw`\input{a} ¦ ^^5cinput{a} ¦ \text{\input{a}} ¦ \text{$\write18{a}$} ¦ \csname input\endcsname
    ¦ \begin{input}{a}\end{input} ¦ \begin{array}{@{\input{a}}c}a\end{array} ¦ \color{\input a}b ¦ \hspace{\input a}
    ¦ a\) b ¦ a$b ¦ a % b ¦ #1 ¦ {a ¦ a} ¦ a^b^c ¦ \left( a ¦ \frac{a} ¦ {a&b} ¦ a\limits ¦ \end{document}
    ¦ \begin{cases}a&b&c\end{cases} ¦ \begin{matrix}a\end{cases} ¦ \left\input a\right.`;
  for (const tex of formulas.split("¦")) assert.equal(safeFormula(tex.trim()), undefined, tex);
});

Deno.test("no text of a chat becomes a command, wherever it stands", async () => {
  const piece = fc.constantFrom(
    ...String
      .raw`\evil ¦\evil{¦^^5cevil ¦\\¦\¦}¦{¦%¦$¦$$¦\(¦\)¦\text{¦\begin{¦\end{code}¦${"`¦\n```\n¦\n"}¦[a](http://b/¦)¦|¦# ¦~~¦ `
      .split("¦"),
  );
  const property = fc.asyncProperty(fc.array(piece, { maxLength: 8 }), async (pieces) => {
    const text = pieces.join("");
    const body = bodyOf(await shared(latexFormat(), [chat(1, text, [text, text, "a", `$$\n${text}\n$$`])]));
    const unescaped = body.replace(/\\[^a-z]/gis, "");

    assert.doesNotMatch(unescaped, /\\evil|\^\^|%/);
    assert.equal(unescaped.split("{").length, unescaped.split("}").length);
    assert.equal(unescaped.split("\\begin{code}").length, unescaped.split("\\end{code}").length);
  });
  await fc.assert(property, { seed: 9, numRuns: 500 });
});

Deno.test("a document has escaped text, real structure and contents", async () => {
  const latex = await shared(latexFormat(), [BREAD, SOUP]);
  const expected = String
    .raw`\tableofcontents¦\section{Bread \& butter}¦\subsubsection*{Rising}¦50\% done \& costs \$5\_ish
    ¦\href{https://example.com/a_b?c=1\&d=\%20\#e}{the guide}¦\footnote{On bread, ¦\item[2.] Wait¦\begin{longtable}
    ¦\[\frac{a}{b} = ¦\codeline{\ \ \ \ print(¦\standin{→}{2192}{\ensuremath{\rightarrow}}`;
  for (const piece of expected.split("¦")) assert.ok(latex.includes(piece.trim()), piece);
});

Deno.test("a refused formula and characters beyond pdflatex are shown, and warned of", async () => {
  const warnings: string[] = [];
  const latex = await shared(latexFormat(), replying("$$\\ce{H2O} = 1$$\n\n水 é →"), warnings);

  assert.match(latex, /\\texttt\{\\textbackslash\{\}ce\\\{H2O/);
  assert.equal(warnings.length, 2);
  assert.match(warnings.join("\n"), /1 formula, such as "\\ce\{H2O\} = 1".*\n.*such as 水 as their numbers/);
});
