// Quotations and lists. Their content is copied to `spare` without its marks, and read as blocks from there.
// Each writer takes the block's first line, and gives the line after its last, or 0 for what is left to marked.
import { byteAt, GREATER, NEWLINE, SPACE, spells, TAB, ZERO } from "../../wasm/kernel/ascii.ts";
import { copyShort } from "../../wasm/kernel/region.ts";
import { IN_LOOSE_ITEM, IN_TIGHT_ITEM, NEEDS_LOOSE, OUTSIDE_LISTS, writeBlocks, WRITTEN } from "./blocks.ts";
import { deferredCount, truncateDeferred } from "./deferred.ts";
import { openHeadings, setOpenHeadings } from "./leaves.ts";
import { EMPTY, ITEM, kindOfLine, lineEnd, lineHas, markerEnd, skip, TEXT, UNUSUAL } from "./lines.ts";
import { outputLength, truncateOutput, write, writeBytes } from "./output.ts";

/** What `writeItems` gives when a list turns out to be loose. No line is at this address. */
const LOOSE: usize = 1;

/** Copies the rest of a line, and gives where the copy ends. */
function copyLine(to: usize, from: usize): usize {
  return copyShort(to, from, lineEnd(from) + 1 - from);
}

export function writeQuote(line: usize, end: usize, spare: usize, depth: i32): usize {
  let copied = spare;
  for (; line < end && kindOfLine(line) !== EMPTY; line = lineEnd(line) + 1) {
    if (byteAt(line) !== GREATER || lineHas(TAB, line)) return 0;
    copied = copyLine(copied, line + 1 + usize(byteAt(line + 1) === SPACE));
  }

  write("<blockquote>\n");
  if (writeBlocks(spare, copied, copied, depth + 1, OUTSIDE_LISTS) !== WRITTEN) return 0;
  write("</blockquote>\n");
  return line;
}

/** The sign that all of a list's items share: its bullet, or what follows its numbers. */
function signOf(line: usize): i32 {
  return byteAt(markerEnd(skip(SPACE, line)) - 1);
}

function writeItems(line: usize, end: usize, spare: usize, depth: i32, place: i32): usize {
  const sign = signOf(line);
  while (true) {
    const marker = markerEnd(skip(SPACE, line));
    const content = skip(SPACE, marker);
    const mayBeTask = spells(content, "[ ]") || spells(content, "[x]") || spells(content, "[X]");
    if (content - marker > 4 || byteAt(content) === NEWLINE || mayBeTask || lineHas(TAB, line)) return 0;

    const indent = content - line;
    let copied = copyLine(spare, content);
    // Where the item's last line with text ends, in the source and in the copy.
    let after = lineEnd(line) + 1;
    let filled = copied;
    for (line = after; line < end; line = lineEnd(line) + 1) {
      const first = skip(SPACE, line);
      if (lineHas(TAB, line)) return 0;
      if (byteAt(first) !== NEWLINE && first - line < indent) break;
      copied = copyLine(copied, min(first, line + indent));
      if (byteAt(first) === NEWLINE) continue;
      after = lineEnd(first) + 1;
      filled = copied;
    }

    const next = line < end ? kindOfLine(line) : EMPTY;
    // A line that is not indented may still go on with the item's text.
    if (next === UNUSUAL || (next === TEXT && line === after)) return 0;
    const isLast = next !== ITEM || signOf(line) !== sign;
    if (!isLast && line > after && place === IN_TIGHT_ITEM) return LOOSE;

    for (; isLast && byteAt(filled - 2) === SPACE; filled--) store<u8>(filled - 2, NEWLINE);
    write("<li>");
    const outcome = writeBlocks(spare, filled, filled, depth + 1, place);
    if (outcome !== WRITTEN) return outcome === NEEDS_LOOSE ? LOOSE : 0;
    write("</li>\n");
    if (isLast) return after;
  }
}

export function writeList(line: usize, end: usize, spare: usize, depth: i32): usize {
  const number = skip(SPACE, line);
  const sign = markerEnd(number) - 1;
  if (byteAt(number) === ZERO) return 0;

  write(sign > number ? "<ol" : "<ul");
  if (sign > number && !(sign === number + 1 && spells(number, "1"))) {
    write(' start="');
    writeBytes(number, sign);
    write('"');
  }
  write(">\n");

  const length = outputLength;
  const deferred = deferredCount;
  const headings = openHeadings;
  let after = writeItems(line, end, spare, depth, IN_TIGHT_ITEM);
  if (after === LOOSE) {
    truncateOutput(length);
    truncateDeferred(deferred);
    setOpenHeadings(headings);
    after = writeItems(line, end, spare, depth, IN_LOOSE_ITEM);
  }

  write(sign > number ? "</ol>\n" : "</ul>\n");
  return after;
}
