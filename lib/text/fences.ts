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

/** Finds fenced code without parsing the Markdown around it. */
export function findFences(text: string): Fence[] {
  const fences: Fence[] = [];
  if (!text.includes("```") && !text.includes("~~~")) return fences;
  let open: { fence: Fence; marks: string; codeStart: number } | undefined;
  for (const line of text.matchAll(/^([ \t]*(`{3,}|~{3,}))(.*)$/gm)) {
    const [whole, opener = "", marks = "", rest = ""] = line;
    const lineEnd = line.index + whole.length;
    if (!open) {
      if (marks[0] === "`" && rest.includes("`")) continue;
      const codeStart = lineEnd + (text[lineEnd] === "\r" ? 2 : 1);
      const fence = {
        start: line.index,
        end: text.length,
        opener,
        info: rest.trim(),
        code: text.slice(codeStart),
        closed: false,
      };
      fences.push(fence);
      open = { fence, marks, codeStart };
    } else if (
      marks.startsWith(open.marks) && !rest.trim() &&
      opener.length - marks.length < open.fence.opener.length - open.marks.length + 4
    ) {
      const code = text.slice(open.codeStart, line.index).replace(/\r?\n$/, "");
      Object.assign(open.fence, { end: lineEnd, code, closed: true });
      open = undefined;
    }
  }
  return fences;
}

/** The language that a fence's info string names, in lower case. */
export function fenceLanguage(info: string): string {
  return /^[^\s:{,]*/.exec(info)![0].toLowerCase();
}
