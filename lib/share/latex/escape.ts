const ESCAPES: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  "`": "\\textasciigrave{}",
  '"': "\\textquotedbl{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  "\u00a0": "~",
};

/** Invisible characters, for which TeX has either no meaning or a harmful one. */
const INVISIBLE = /[\p{Cc}\p{Cf}\p{Variation_Selector}\p{Noncharacter_Code_Point}]/gu;
/** A longer word, such as an address, may break between lines. */
const LONG_WORD = /[!-~]{25,}/g;

function escapeCharacters(text: string): string {
  return text.replace(/[\\^~`"<>|\u00a0#$%&_{}]/g, (character) => ESCAPES[character] ?? `\\${character}`)
    // Doubled, these would become a dash or a quotation mark.
    .replace(/([-,'])(?=\1)/g, "$1{}");
}

/** Text that TeX only prints. */
export function escapeLatex(text: string): string {
  // LuaTeX takes the replacement character for a broken file.
  const readable = text.toWellFormed().normalize().replaceAll("\ufffd", "?");
  const visible = readable.replace(/[\t\r\n\u2028\u2029]/g, " ").replace(INVISIBLE, "");
  const breakable = visible.replace(
    LONG_WORD,
    (word) => word.replace(/[^/._&=-]{0,15}./g, "$&\0").slice(0, -1),
  );
  return escapeCharacters(breakable).replaceAll("\0", "\\allowbreak{}");
}

/** Code that TeX only prints, with its spaces and straight quotes. */
export function escapeCode(code: string): string {
  return escapeLatex(code.replaceAll("\t", "    ")).replaceAll("'", "\\textquotesingle{}")
    .replace(/^ +| {2,}/g, (spaces) => "\\ ".repeat(spaces.length));
}

/** An address for `\href`, which is safe also inside another command's argument. */
export function escapeUrl(url: string): string {
  return url.toWellFormed().replace(
    /[^\w./:?=@+,;!*'()%#&-]/gu,
    (character) => character === "~" ? "%7E" : encodeURIComponent(character),
  )
    .replace(/[%#&]/g, "\\$&");
}
