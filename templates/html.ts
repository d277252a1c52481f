import { encodePieces } from "../lib/base/encode_pieces.ts";
import { escapeHtml } from "./escape_html.ts";

type Piece = string | Html;

/** Markup that is safe to place in a page as it is. */
export class Html {
  #pieces: readonly Piece[];

  /** Vouches for `source`. Anything built from an export's text goes through `markup` instead. */
  constructor(source: string | readonly (string | Html)[]) {
    this.#pieces = typeof source === "string" ? [source] : source;
  }

  /** The markup as text. */
  get source(): string {
    let source = "";
    this.#each((piece) => source += piece);
    return source;
  }

  /** Whether there is no markup at all. */
  get isEmpty(): boolean {
    return this.#pieces.every((piece) => typeof piece === "string" ? !piece : piece.isEmpty);
  }

  /** The markup in UTF-8. */
  toBytes(): Uint8Array {
    return encodePieces((add) => this.#each(add));
  }

  #each(visit: (piece: string) => void): void {
    for (const piece of this.#pieces) {
      if (typeof piece === "string") visit(piece);
      else piece.#each(visit);
    }
  }
}

/** What a template accepts. Text is escaped; `false`, `null` and `undefined` leave nothing. */
export type Content = Html | string | number | false | null | undefined | readonly Content[];

function addContent(pieces: Piece[], content: Content): void {
  if (typeof content === "string") pieces.push(escapeHtml(content));
  else if (content instanceof Html) pieces.push(content);
  else if (typeof content === "number") pieces.push(String(content));
  else for (const each of content || []) addContent(pieces, each);
}

const unindented = new WeakMap<TemplateStringsArray, string[]>();

/**
 * An HTML template that escapes its values and drops its own indentation.
 * It is not named `html`, because `deno fmt` adds white space to templates of that name.
 */
export function markup(literals: TemplateStringsArray, ...values: Content[]): Html {
  let texts = unindented.get(literals);
  if (!texts) unindented.set(literals, texts = literals.map((text) => text.replace(/\n\s*/g, "\n")));
  const pieces: Piece[] = [texts[0]!];
  for (let at = 0; at < values.length; at++) {
    addContent(pieces, values[at]);
    pieces.push(texts[at + 1]!);
  }
  return new Html(pieces);
}
