/** A fenced code block, located in the text that holds it. */
export interface Fence {
  /** Where the opening line starts. */
  start: number;
  /** Where the closing line ends, or the text does. */
  end: number;
  /** The opening line's indentation and its run of backticks or tildes. */
  opener: string;
  info: string;
  code: string;
  closed: boolean;
}

/** A line that may open or close a fence. */
interface FenceLine {
  start: number;
  end: number;
  /** The indentation, and the `>` of any quotation around it. */
  prefix: string;
  marks: string;
  rest: string;
}

// Finds the marks and then looks back for the line's start, which is far quicker than trying each line.
const FENCE_LINE = /(?:```|~~~)(?<=^([ \t>]*)...).*/gm;

function fenceLines(text: string): FenceLine[] {
  if (!text.includes("```") && !text.includes("~~~")) return [];

  return Array.from(text.matchAll(FENCE_LINE), ({ 0: line, 1: prefix = "", index }) => {
    const [marks] = /^(?:`+|~+)/.exec(line)!;
    return {
      start: index - prefix.length,
      end: index + line.length,
      prefix,
      marks,
      rest: line.slice(marks.length),
    };
  });
}

function opens({ marks, rest }: FenceLine): boolean {
  return marks[0] !== "`" || !rest.includes("`");
}

function closes({ prefix, marks, rest }: FenceLine, opening: FenceLine): boolean {
  return marks.startsWith(opening.marks) && !rest.trim() && prefix.length < opening.prefix.length + 4;
}

function fenceBetween(text: string, opening: FenceLine, closing?: FenceLine): Fence {
  const code = text.slice(opening.end + (text[opening.end] === "\r" ? 2 : 1), closing?.start);
  return {
    start: opening.start,
    end: closing?.end ?? text.length,
    opener: opening.prefix + opening.marks,
    info: opening.rest.trim(),
    code: closing ? code.replace(/\r?\n$/, "") : code,
    closed: closing !== undefined,
  };
}

/** Finds fenced code outside quotations, without parsing the Markdown around it. */
export function findFences(text: string): Fence[] {
  const fences: Fence[] = [];
  let opening: FenceLine | undefined;

  for (const line of fenceLines(text)) {
    if (line.prefix.includes(">")) continue;
    if (!opening) {
      if (opens(line)) opening = line;
    } else if (closes(line, opening)) {
      fences.push(fenceBetween(text, opening, line));
      opening = undefined;
    }
  }

  if (opening) fences.push(fenceBetween(text, opening));
  return fences;
}

/** The text outside its closed fences. */
export function withoutFences(text: string): string {
  let outside = "";
  let at = 0;
  for (const { start, end, closed } of findFences(text)) {
    if (!closed) break;
    outside += text.slice(at, start);
    at = end;
  }
  return outside + text.slice(at);
}

/** The language that a fence's info string names, in lower case. */
export function fenceLanguage(info: string): string {
  return /^[^\s:{,]*/.exec(info)![0].toLowerCase();
}

/** The languages that a text's fences name, in order. Fences in quotations and in other fences count. */
export function fenceLanguages(text: string): string[] {
  return fenceLines(text).map(({ rest }) => fenceLanguage(/[^\s`~]+/.exec(rest)?.[0] ?? "")).filter(Boolean);
}
