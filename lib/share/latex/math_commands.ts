// The math commands that may reach TeX. All are in LaTeX, amsmath, amssymb or cancel, and only typeset.

function names(list: string): Set<string> {
  return new Set(list.trim().split(/\s+/).map((name) => `\\${name}`));
}

/** Operators, which `\limits` may follow. */
export const OPERATORS = names(`
  sum prod coprod int iint iiint oint bigcup bigcap bigvee bigwedge bigoplus bigotimes bigodot biguplus bigsqcup
  lim limsup liminf max min sup inf det gcd Pr arg deg dim exp hom ker lg ln log
  sin cos tan cot sec csc arcsin arccos arctan sinh cosh tanh coth`);

/** What may follow `\left` and the like. */
export const DELIMITERS = new Set([
  ..."()[]|/.<>",
  ...names(
    `{ } | langle rangle lfloor rfloor lceil rceil lbrace rbrace lbrack rbrack vert Vert lvert rvert lVert
    rVert backslash uparrow downarrow updownarrow Uparrow Downarrow`,
  ),
]);

export const SIZES = names("big Big bigg Bigg bigl Bigl biggl Biggl bigr Bigr biggr Biggr bigm Bigm");

/** Commands without an argument. */
export const SYMBOLS = names(`
  alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa varkappa lambda mu nu xi pi varpi
  rho varrho sigma varsigma tau upsilon phi varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi
  Psi Omega aleph beth hbar hslash ell wp Re Im imath jmath partial nabla infty prime emptyset varnothing forall
  exists nexists neg lnot top bot angle measuredangle triangle square blacksquare Box lozenge diamond Diamond star
  bigstar checkmark dagger ddagger flat sharp natural clubsuit diamondsuit heartsuit spadesuit complement mho
  pm mp times div cdot ast circ bullet cap cup uplus sqcap sqcup vee wedge lor land setminus smallsetminus wr
  oplus ominus otimes oslash odot bigcirc amalg ltimes rtimes triangleleft triangleright boxplus boxtimes bmod
  le leq ge geq ne neq leqslant geqslant ll gg lll ggg lesssim gtrsim nless ngtr nleq ngeq equiv sim simeq approx
  cong ncong nsim asymp doteq triangleq propto prec succ preceq succeq in notin ni subset supset subseteq supseteq
  subsetneq supsetneq nsubseteq nsupseteq sqsubseteq sqsupseteq perp parallel nparallel mid nmid vdash dashv models
  vDash nvdash bowtie smile frown therefore because not colon intercal trianglelefteq
  to gets leftarrow rightarrow leftrightarrow Leftarrow Rightarrow Leftrightarrow longleftarrow longrightarrow
  longleftrightarrow Longleftarrow Longrightarrow Longleftrightarrow implies impliedby iff mapsto longmapsto
  hookrightarrow hookleftarrow twoheadrightarrow rightleftharpoons leftrightharpoons rightleftarrows leadsto
  rightsquigarrow nearrow searrow swarrow nwarrow nrightarrow nRightarrow rightharpoonup
  dots ldots cdots vdots ddots dotsc dotsb % $ & # _ mathstrut`);

/** Spaces and switches of style. They take no script of their own. */
export const SPACES = new Set([
  "\\ ",
  "~",
  ...names("quad qquad enspace thinspace , : ; ! displaystyle textstyle scriptstyle"),
]);

/** Commands whose arguments are math, by how many they take. */
export const ONE_ARGUMENT = names(`
  mathrm mathbf mathit mathsf mathtt mathcal mathbb mathfrak boldsymbol hat widehat tilde widetilde bar vec dot ddot
  dddot check breve acute grave mathring overline underline overrightarrow overleftarrow overleftrightarrow overbrace
  underbrace boxed cancel bcancel xcancel phantom hphantom vphantom pmod mod mathop mathbin mathrel mathord
  operatorname operatorname*`);
export const TWO_ARGUMENTS = names("frac dfrac tfrac cfrac binom dbinom tbinom overset underset stackrel");
/** These take an argument in square brackets first, if there is one. */
export const WITH_OPTION = names("sqrt xrightarrow xleftarrow");

/** Commands whose argument is text. */
export const TEXT = names("text textrm textbf textit textsf texttt textnormal mbox");

export const COLOURS = new Set(
  "red green blue cyan magenta yellow black gray white orange purple brown teal violet olive pink".split(" "),
);

/** What chats write that a stock TeX spells otherwise, or that means nothing outside a numbered equation. */
export const RESPELLED: Record<string, string> = {
  "\\R": "\\mathbb{R}",
  "\\N": "\\mathbb{N}",
  "\\Z": "\\mathbb{Z}",
  "\\lt": "<",
  "\\gt": ">",
  "\\bm": "\\boldsymbol",
  "\\mathscr": "\\mathcal",
  "\\argmax": "\\operatorname*{arg\\,max}",
  "\\argmin": "\\operatorname*{arg\\,min}",
  "\\coloneqq": "\\mathrel{:=}",
  "\\degree": "{}^{\\circ}",
  "\\nonumber": " ",
  "\\notag": " ",
};

/** Each environment: what it is called inside a formula, and how many columns it may have. */
export const ENVIRONMENTS: Record<string, [name: string, columns: number]> = {
  matrix: ["matrix", 40],
  pmatrix: ["pmatrix", 40],
  bmatrix: ["bmatrix", 40],
  Bmatrix: ["Bmatrix", 40],
  vmatrix: ["vmatrix", 40],
  Vmatrix: ["Vmatrix", 40],
  smallmatrix: ["smallmatrix", 40],
  array: ["array", 40],
  cases: ["cases", 2],
  dcases: ["cases", 2],
  aligned: ["aligned", 40],
  align: ["aligned", 40],
  split: ["aligned", 40],
  gathered: ["gathered", 1],
  gather: ["gathered", 1],
  multline: ["gathered", 1],
  equation: ["gathered", 1],
};
