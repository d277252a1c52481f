/** Markup that is safe to place in a page as it is. */
export class Html {
  /** Vouches for `source`. Anything built from an export's text goes through `markup` instead. */
  constructor(readonly source: string) {}
}

/** What a template accepts. Text is escaped; `false`, `null` and `undefined` leave nothing. */
export type Content = Html | string | number | false | null | undefined | readonly Content[];

/** Makes text safe between tags and inside double-quoted attributes. */
export function escapeHtml(text: string): string {
  if (!/[&<>"]/.test(text)) return text;
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;")
    .replaceAll('"', "&quot;");
}

function sourceOf(content: Content): string {
  if (typeof content === "string") return escapeHtml(content);
  if (content instanceof Html) return content.source;
  if (typeof content === "number") return String(content);
  let source = "";
  for (const each of content || []) source += sourceOf(each);
  return source;
}

const unindented = new WeakMap<TemplateStringsArray, string[]>();

/**
 * An HTML template that escapes its values and drops its own indentation.
 * It is not named `html`, because `deno fmt` adds white space to templates of that name.
 */
export function markup(literals: TemplateStringsArray, ...values: Content[]): Html {
  let pieces = unindented.get(literals);
  if (!pieces) unindented.set(literals, pieces = literals.map((piece) => piece.replace(/\n\s*/g, "\n")));
  let source = pieces[0]!;
  for (let at = 0; at < values.length; at++) source += sourceOf(values[at]) + pieces[at + 1];
  return new Html(source);
}
