// A formula is parsed and written out anew, so only what this parser knows can reach TeX. That keeps out
// `\input`, `\write` and every way of spelling them, and also whatever would stop the compilation.
import { lookUp } from "../../json.ts";
import { mathCommandFor } from "./characters.ts";
import { escapeLatex } from "./escape.ts";
import {
  COLOURS,
  DELIMITERS,
  ENVIRONMENTS,
  ONE_ARGUMENT,
  OPERATORS,
  RESPELLED,
  SIZES,
  SPACES,
  SYMBOLS,
  TEXT,
  TWO_ARGUMENTS,
  WITH_OPTION,
} from "./math_commands.ts";

const TOKEN = /\\operatorname\*|\\[a-zA-Z]+|\\[^]|\s+|[^]/gu;
const PLAIN = /^[a-zA-Z\d!()*+,./:;<=>?@[\]|-]$/;
const LENGTH = /^-?\d{1,2}(?:\.\d{1,3})?(?:pt|em|ex|mm|cm)$/;
const ENDINGS = ["}", "&", "\\\\", "\\end", "\\right"];
const DEEPEST = 16;
const LONGEST = 10_000;

class NotAllowed extends Error {}

function expect(condition: unknown): asserts condition {
  if (!condition) throw new NotAllowed();
}

function tokenize(tex: string): string[] {
  return (tex.match(TOKEN) ?? []).flatMap((token) => {
    if (/^\\?\s/.test(token)) return token[0] === "\\" ? "\\ " : " ";
    return lookUp(RESPELLED, token)?.match(TOKEN) ?? token;
  });
}

/** Joins pieces so that no letter runs into the name of a command. */
function joined(before: string, after: string): string {
  return /^\p{L}/u.test(after) && /\\[a-zA-Z]+$/.test(before.slice(-24))
    ? `${before} ${after}`
    : before + after;
}

class FormulaParser {
  #at = 0;
  #depth = 0;

  constructor(private tokens: string[]) {}

  formula(): string {
    const { tex, columns, rows } = this.#rows();
    expect(this.#peek() === undefined);

    const name = columns > 1 ? "aligned" : "gathered";
    return columns > 1 || rows > 1 ? `\\begin{${name}}{}${tex}\\end{${name}}` : tex;
  }

  /** The next token that is not a space. */
  #peek(): string | undefined {
    while (this.tokens[this.#at] === " ") this.#at++;
    return this.tokens[this.#at];
  }

  #take(): string {
    const token = this.#peek();
    expect(token !== undefined);
    this.#at++;
    return token;
  }

  #takeIf(token: string): boolean {
    return this.#peek() === token && Boolean(this.#take());
  }

  /** The text up to a closing token, unparsed. It must be checked before it is used. */
  #rawUntil(closer: string): string {
    const end = this.tokens.indexOf(closer, this.#at);
    expect(end >= 0);

    const raw = this.tokens.slice(this.#at, end).join("");
    this.#at = end + 1;
    return raw;
  }

  #rawArgument(): string {
    expect(this.#takeIf("{"));
    return this.#rawUntil("}");
  }

  /** Cells parted by `&` and `\\`. */
  #rows(allowsRules = false): { tex: string; columns: number; rows: number } {
    let tex = "";
    let [columns, column, rows] = [1, 1, 1];

    while (true) {
      while (allowsRules && column === 1 && this.#takeIf("\\hline")) tex += "\\hline ";
      // At the start of a row, TeX would read these as options.
      if (column === 1 && ["[", "*"].includes(this.#peek() ?? "") && (rows > 1 || this.#depth > 0)) {
        tex += "{}";
      }
      tex += this.#sequence();

      if (this.#takeIf("&")) {
        tex += "&";
        columns = Math.max(columns, ++column);
      } else if (this.#takeIf("\\\\")) {
        tex += `\\\\${this.#rowSpacing()} `;
        [column, rows] = [1, rows + 1];
      } else return { tex, columns, rows };
    }
  }

  #rowSpacing(): string {
    const length = /^\[(.*?)\]/.exec(this.tokens.slice(this.#at, this.#at + 12).join(""))?.[1];
    if (!length || !LENGTH.test(length)) return "";

    this.#rawUntil("]");
    return `[${length}]`;
  }

  /** Atoms with their scripts, up to the end of a group or cell. */
  #sequence(alsoEndsAt = ""): string {
    let tex = "";
    let scripts = "";
    let previous = "";

    for (let token; (token = this.tokens[this.#at]) && !ENDINGS.includes(token) && token !== alsoEndsAt;) {
      this.#at++;
      if (token === " ") {
        tex += " ";
        continue;
      }

      if (token === "^" || token === "_" || token === "'") {
        // An atom has one script of each kind. Primes count as the start of its superscript.
        const kind = token === "_" ? "_" : "^";
        expect(!scripts.includes(kind) || (kind === "^" && tex.endsWith("'")));
        scripts += kind;
        tex += token === "'" ? token : token + this.#argument();
      } else if (token === "\\limits" || token === "\\nolimits") {
        expect(OPERATORS.has(previous) || previous === "\\mathop");
        tex += token;
      } else {
        scripts = "";
        tex = joined(tex, this.#atom(token, alsoEndsAt));
      }
      previous = token;
    }
    return tex;
  }

  #argument(): string {
    const token = this.#take();
    const tex = this.#atom(token);
    return token === "{" || /^[a-zA-Z\d]$/.test(token) ? tex : `{${tex}}`;
  }

  #atom(token: string, endsAt = ""): string {
    if (PLAIN.test(token) || [SYMBOLS, SPACES, OPERATORS, DELIMITERS].some((known) => known.has(token))) {
      return token;
    }
    if (SIZES.has(token) || (token === "\\middle" && endsAt === "\\right")) return token + this.#delimiter();
    if (token > "\x7f") return mathCommandFor(token) ?? `\\text{${escapeLatex(token)}}`;

    expect(++this.#depth <= DEEPEST);
    const tex = this.#construct(token, endsAt);
    this.#depth--;
    return tex;
  }

  #construct(token: string, endsAt: string): string {
    if (ONE_ARGUMENT.has(token)) return joined(token, this.#argument());
    if (TWO_ARGUMENTS.has(token)) return joined(token, this.#argument() + this.#argument());
    if (WITH_OPTION.has(token)) return joined(token + this.#option(), this.#argument());
    if (TEXT.has(token)) return `${token}{${this.#text()}}`;

    switch (token) {
      case "{":
        return this.#closedBy("}", `{${this.#sequence()}`);
      case "\\left":
        return this.#closedBy("\\right", joined(token + this.#delimiter(), this.#sequence("\\right"))) +
          this.#delimiter();
      case "\\begin":
        return this.#environment();
      case "\\substack": {
        expect(this.#takeIf("{"));
        const { tex, columns } = this.#rows();
        expect(columns === 1);
        return this.#closedBy("}", `\\substack{${tex}`);
      }
      case "\\color":
      case "\\textcolor": {
        const colour = this.#rawArgument();
        expect(COLOURS.has(colour));
        // In a group of its own, or its end would come between an operator and its limits.
        const coloured = token === "\\color"
          ? this.#sequence(endsAt === "\\right" ? "" : endsAt)
          : this.#argument();
        return `{\\color{${colour}}{}${coloured}}`;
      }
      case "\\hspace": {
        const length = this.#rawArgument();
        expect(LENGTH.test(length));
        return `\\hspace{${length}}`;
      }
      case "\\tag":
        return `\\qquad\\text{(${this.#text()})}`;
      case "\\label":
        this.#rawArgument();
        return "{}";
      default:
        throw new NotAllowed();
    }
  }

  #closedBy(closer: string, tex: string): string {
    expect(this.#takeIf(closer));
    return tex + closer;
  }

  #delimiter(): string {
    const token = this.#take();
    expect(DELIMITERS.has(token));
    return token;
  }

  #option(): string {
    if (!this.#takeIf("[")) return "";
    const option = this.#sequence("]");
    return this.#closedBy("]", option.includes("]") ? `[{${option}}` : `[${option}`);
  }

  /** An argument that is text, with any math between dollar signs. */
  #text(): string {
    expect(this.#takeIf("{"));
    let tex = "";

    for (let token; (token = this.tokens[this.#at++]) !== "}";) {
      expect(token !== undefined && token !== "{");
      if (token === "$") tex += this.#closedBy("$", `$${this.#sequence("$") || "{}"}`);
      else if (token === "~") tex += token;
      else if (token[0] !== "\\") tex += escapeLatex(token);
      else {
        expect(/^\\[ ,;%$&#_{}]$/.test(token));
        tex += token;
      }
    }
    return tex;
  }

  #environment(): string {
    const written = this.#rawArgument();
    const [name, widest] = lookUp(ENVIRONMENTS, written.replace(/\*$/, "")) ?? [];
    expect(name && widest);

    const layout = name === "array" ? this.#rawArgument().replaceAll(" ", "") : "";
    expect(name !== "array" || /^\|*(?:[lcr]\|*){1,40}$/.test(layout));

    const { tex, columns } = this.#rows(name === "array");
    expect(columns <= (layout.match(/[lcr]/g)?.length ?? widest));
    expect(this.#takeIf("\\end") && this.#rawArgument() === written);
    return `\\begin{${name}}${layout && `{${layout}}`}${tex}\\end{${name}}`;
  }
}

/** A formula that is safe to compile, or undefined if it holds anything that is not allowed. */
export function safeFormula(tex: string): string | undefined {
  if (tex.length > LONGEST) return;
  try {
    return new FormulaParser(tokenize(tex)).formula();
  } catch (error) {
    if (!(error instanceof NotAllowed)) throw error;
  }
}
