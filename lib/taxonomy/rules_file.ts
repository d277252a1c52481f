import {
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from "jsonc-parser";
import { causeOf, Failure } from "../errors.ts";
import { hasText, oneLine } from "../text/strings.ts";
import { sniffEncoding } from "../text/encoding.ts";
import { withExample } from "./examples.ts";
import { Field, type Path, quoted } from "./field.ts";

/** Rules that were copied out of a chat often still have their code fence. */
const CODE_FENCE = /^```\w*/gm;

const SYNTAX_CAUSES: Record<string, string> = {
  InvalidSymbol: 'keys and text need straight double quotes (")',
  PropertyNameExpected: "a key in double quotes is expected",
  ValueExpected: "a value is expected",
  ColonExpected: "a colon is missing",
  CommaExpected: "a comma is missing before this",
  CloseBraceExpected: "a closing } is missing",
  CloseBracketExpected: "a closing ] is missing",
  EndOfFileExpected: "there is more text after the rules end",
  UnexpectedEndOfComment: "a comment is never closed",
  UnexpectedEndOfString: "a closing quote is missing",
  InvalidEscapeCharacter: "a backslash must be written twice in JSON, as in \\\\d",
  InvalidCharacter: "a tab or control character stands between quotes",
};

function decode(bytes: Uint8Array): string {
  try {
    return new TextDecoder(sniffEncoding(bytes), { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder("windows-1252").decode(bytes);
    // Western text has its accents among plain letters; a run of them is another script's code page.
    if (!/[^\p{ASCII}]{4}|"[^\p{ASCII}]{2,}"/u.test(text)) return text;
    throw new Failure("it is neither Unicode nor Western European text. Save it as UTF-8.");
  }
}

function repeatedKey(node: Node): Node | undefined {
  const seen = new Set<unknown>();
  for (const child of node.children ?? []) {
    const key = child.type === "property" ? child.children![0] : undefined;
    if (key && seen.has(key.value)) return key;
    seen.add(key?.value);
    const inner = repeatedKey(child);
    if (inner) return inner;
  }
}

/** Why a text is not JSON at all, where its look shows what it is instead. */
function otherFormat(text: string): string | undefined {
  if (["{\\rtf", "PK\x03\x04", "%PDF"].some((start) => text.startsWith(start))) {
    return "it was saved as a formatted document. Save it as plain text (in TextEdit: Format, Make Plain Text).";
  }
  if (/^\[\[?[\w .]+\]\]?\r?\n\w+ ?= ?\S/m.test(text)) return "it is TOML, not JSON.";
  if (/^\s*(\{|\[|\/[/*]|[“"])/.test(text)) return;
  return /^[^\n:{"]+:(\s|$)/m.test(text) && !/^\s*[{[]\s*$/m.test(text) ? "it is YAML, not JSON." : undefined;
}

function readText(file: string): string {
  const bytes = Deno.readFileSync(file);
  const format = otherFormat(new TextDecoder(sniffEncoding(bytes)).decode(bytes).replace(CODE_FENCE, ""));
  if (format) throw new Failure(withExample(format, []));

  const text = decode(bytes).replace(CODE_FENCE, "");
  if (!hasText(text)) throw new Failure(withExample("it is empty", []));
  return text;
}

/** Reads JSON as people save it: with comments and trailing commas, in any usual encoding. */
export function readRulesFile(file: string): Field {
  const errors: ParseError[] = [];
  let text: string;
  let tree: Node | undefined;
  try {
    text = readText(file);
    tree = parseTree(text, errors, { allowTrailingComma: true });
  } catch (error) {
    throw new Failure(`Cannot read "${oneLine(file)}": ${causeOf(error)}`);
  }

  const refuseAt = (offset: number, cause: string, path: Path = []): never => {
    const lines = text.slice(0, offset).split(/\r\n?|\n/);
    const place = `line ${lines.length}, column ${lines.at(-1)!.length + 1}`;
    throw new Failure(`Cannot read "${oneLine(file)}": ${place}: ${withExample(cause, path)}`);
  };

  for (const { offset, error } of errors) {
    refuseAt(offset, SYNTAX_CAUSES[printParseErrorCode(error)] ?? "this is not valid JSON");
  }
  const repeated = repeatedKey(tree!);
  if (repeated) refuseAt(repeated.offset, `${quoted(repeated.value)} is given twice`);

  return new Field(getNodeValue(tree!), "the file", [], (path, cause) => {
    const node = findNodeAtLocation(tree!, path)!;
    return refuseAt((node.parent?.type === "property" ? node.parent : node).offset, cause, path);
  });
}
