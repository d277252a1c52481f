import { escapeHtml } from "../../markup/escape_html.ts";
import { Html } from "../../markup/html.ts";
import { type Fence, findFences } from "../../text/fences.ts";

const INLINE_CODE = /(?<!`)(`+)(?!`)(.+?)(?<!`)\1(?!`)/g;

/** A stretch of what a person typed. */
export type TypedPiece = { kind: "words"; text: string } | { kind: "inline"; text: string } | {
  kind: "block";
  text: string;
  language: string;
};

function splitAtInlineCode(text: string): TypedPiece[] {
  return text.split(INLINE_CODE).flatMap((piece, at): TypedPiece[] => {
    const isBackticks = at % 3 === 1;
    return isBackticks ? [] : [{ kind: at % 3 ? "inline" : "words", text: piece }];
  });
}

/** A lone row of tildes is a divider, and backticks that close mid-line leave the code's end in doubt. */
function isCode({ closed, code, opener }: Fence): boolean {
  return closed || (code.trim() !== "" && !code.includes("```") && !opener.endsWith("~"));
}

/** Tells the code in a person's text from their words. */
export function splitTyped(text: string): TypedPiece[] {
  const pieces: TypedPiece[][] = [];
  let at = 0;

  for (const { start, end, info, code } of findFences(text).filter(isCode)) {
    // People often begin their code on the fence's own line.
    const block = /^[\w#+.-]*$/.test(info)
      ? { text: code, language: info }
      : { text: `${info}\n${code}`, language: "" };
    pieces.push(splitAtInlineCode(text.slice(at, start).replace(/\r?\n$/, "")), [{
      kind: "block",
      ...block,
    }]);
    at = end + (text[end] === "\r" ? 2 : 1);
  }
  return [...pieces, splitAtInlineCode(text.slice(at))].flat();
}

/** A person's text as HTML in which only code is marked up. */
export function typedHtml(text: string, codeBlock: (code: string, language: string) => Html): Html {
  const pieces = splitTyped(text).map((piece) => {
    if (piece.kind === "block") return codeBlock(piece.text, piece.language).source.trimEnd();
    return piece.kind === "inline" ? `<code>${escapeHtml(piece.text)}</code>` : escapeHtml(piece.text);
  });
  return new Html(pieces.join(""));
}
