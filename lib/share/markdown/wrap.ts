/** A word that could start a block if it began a line. */
const STARTS_BLOCK = /^(?:[>|:=]|(?:#+|[-+*]+|\d+[.)])$|-[-|:]|\$\$|```|~~~|<(?!https?:)|\[\^)/;

function widthOf(text: string): number {
  return [...text].length;
}

/**
 * Breaks a line of inline Markdown at its spaces. `reserved` columns are kept free on the last line. A line is
 * longer than `width` only where it has nowhere to break.
 */
export function wrapLine(line: string, width: number, reserved: number): string[] {
  const words: string[] = [];
  for (const word of line.split(/ +/)) {
    if (words.length > 0 && STARTS_BLOCK.test(word)) words[words.length - 1] += ` ${word}`;
    else words.push(word);
  }

  const lines: string[] = [];
  let used = Infinity;
  for (const [at, word] of words.entries()) {
    used += 1 + widthOf(word);
    if (used + (at === words.length - 1 ? reserved : 0) <= width) lines[lines.length - 1] += ` ${word}`;
    else {
      lines.push(word);
      used = widthOf(word);
    }
  }
  return lines;
}
