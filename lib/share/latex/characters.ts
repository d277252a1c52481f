// pdfTeX stops at a character that it does not know, and the other engines drop one that their font lacks.
// So the preamble says what stands in for each character of the document.

const MATH = new Map(Array.from(
  String.raw`
  α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda μ\mu ν\nu ξ\xi π\pi ρ\rho
  σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi χ\chi ψ\psi ω\omega ϕ\phi ϵ\epsilon Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda
  Ξ\Xi Π\Pi Σ\Sigma Φ\Phi Ψ\Psi Ω\Omega ℏ\hbar ℓ\ell ℝ\mathbb{R} ℕ\mathbb{N} ℤ\mathbb{Z} ℚ\mathbb{Q} ℂ\mathbb{C}
  ≤\leq ≥\geq ≠\neq ≈\approx ≡\equiv ≅\cong ∼\sim ∝\propto ≪\ll ≫\gg ∞\infty ∂\partial ∇\nabla ∑\sum ∏\prod ∫\int
  √\surd ∈\in ∉\notin ⊂\subset ⊃\supset ⊆\subseteq ⊇\supseteq ∪\cup ∩\cap ∅\emptyset ∀\forall ∃\exists ∧\wedge ∨\vee
  ⊕\oplus ⊗\otimes ⊥\perp ∥\parallel ∠\angle ∴\therefore ∘\circ ∆\Delta ⋅\cdot ×\times ÷\div ±\pm ∓\mp −- ′{{}^\prime}
  ⋯\cdots ⟨\langle ⟩\rangle →\rightarrow ←\leftarrow ↔\leftrightarrow ↑\uparrow ↓\downarrow ⇒\Rightarrow ⇐\Leftarrow
  ⇔\Leftrightarrow ⟶\longrightarrow ⟹\Longrightarrow ↦\mapsto ⇌\rightleftharpoons ↗\nearrow ↘\searrow ➡\rightarrow
  ✓\checkmark ✔\checkmark ✅\checkmark ☑\checkmark ✗\times ✘\times ❌\times ★\bigstar ⭐\bigstar ☆\star ☐\square
  □\square ■\blacksquare █\blacksquare ▪\blacksquare ●\bullet ○\circ ▲\blacktriangle ▼\blacktriangledown
  ▶\blacktriangleright ►\blacktriangleright ◀\blacktriangleleft ◆\blacklozenge ♥\heartsuit ❤\heartsuit ♯\sharp ♭\flat
`.matchAll(/(\S)(\S+)/g),
  ([, character, tex]) => [character, tex],
));

/** The math command that draws a character, if there is one. */
export function mathCommandFor(character: string): string | undefined {
  return MATH.get(character);
}

/** Something that every TeX can print and that reads like the character. */
function lookalike(character: string): string | undefined {
  const command = mathCommandFor(character);
  if (command) return `\\ensuremath{${command}}`;

  if (/\s/.test(character)) return "\\space";
  if (/[─━═‐‑]/.test(character)) return "-";
  if (/[│┃║]/.test(character)) return "\\textbar{}";
  if (/[\u2500-\u257f]/.test(character)) return "+";
  if (character === "⚠") return "(!)";

  const plain = character.normalize("NFKD").replace(/\p{M}/gu, "").replace("⁄", "/").replace("−", "-");
  if (!/^[a-zA-Z\d+=()/!?,.:; -]+$/.test(plain)) return;
  if (/[\u2070-\u207f]/.test(character)) return `\\textsuperscript{${plain}}`;
  return /[\u2080-\u209c]/.test(character) ? `\\textsubscript{${plain}}` : plain;
}

function charactersBeyondAscii(text: string): string[] {
  return [...new Set(text.match(/\P{ASCII}/gu))].sort();
}

/** The characters that pdflatex can show only as their numbers. */
export function unprintableIn(text: string): string[] {
  const known = /[\u00a0-\u017f\u2010-\u2026\u2030\u2039\u203a€™]/;
  return charactersBeyondAscii(text).filter((character) => !known.test(character) && !lookalike(character));
}

const FALLBACK_FONTS = [
  "DejaVu Serif",
  "DejaVu Sans",
  "Noto Serif CJK SC",
  "Noto Sans CJK SC",
  "Arial Unicode MS",
  "Segoe UI Symbol",
  "Microsoft YaHei",
  "Malgun Gothic",
];

const DEFINITIONS = String.raw`% \standin{character}{its number}{what is printed where no font has it}
\makeatletter
\newif\iffound
\ifPDFTeX
  \newcommand\standin[3]{\@ifundefined{u8:\detokenize{#1}}{\DeclareUnicodeCharacter{#2}{#3}}{}}
\else
  \protected\def\tryfont#1{\iffound\else\@nameuse{#1}\iffontchar\font\wanted\foundtrue\fi\fi}
  \def\fallbackfonts{}
  \@for\name:=${FALLBACK_FONTS.join(",")}\do{%
    \IfFontExistsTF{\name}{\expandafter\newfontfamily\csname\name\endcsname{\name}%
      \edef\fallbackfonts{\fallbackfonts\tryfont{\name}}}{}}
  \protected\def\anyfont#1#2{{\chardef\wanted="#1\relax\iffontchar\font\wanted\foundtrue\fi
    \fallbackfonts\iffound\wanted\else\normalfont#2\fi}\ifnum"#1>"2FFF \allowbreak\fi}
  \newcommand\standin[3]{\begingroup\lccode${"`"}\~="#2\relax
    \lowercase{\endgroup\protected\def~}{\anyfont{#2}{#3}}\AtBeginDocument{\catcode"#2=\active}}
\fi
\makeatother`;

/** The part of the preamble that lets every engine print a body's characters. */
export function standIns(body: string): string {
  const declarations = charactersBeyondAscii(body).map((character) => {
    const number = character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0");
    return `\\standin{${character}}{${number}}{${
      lookalike(character) ?? `{\\scriptsize[U+${number}]}\\allowbreak`
    }}`;
  });
  return declarations.length ? [DEFINITIONS, ...declarations].join("\n") : "";
}
