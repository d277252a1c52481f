// Renders common Markdown to exactly the HTML that marked and ReplyRenderer give, many times faster.
// It declines anything unusual; tests/prose/kernel_rendering_test.ts compares the two.
import {
  BANG,
  byteAt,
  CLOSE_BRACKET,
  COLON,
  equalTo,
  NEWLINE,
  OPEN_BRACKET,
  SPACE,
  TAB,
  within,
} from "../../wasm/kernel/ascii.ts";
import { input } from "../../wasm/kernel/input.ts";
import { SLACK } from "../../wasm/kernel/region.ts";
import { characterAt } from "../../wasm/kernel/utf8.ts";
import { writeList, writeQuote } from "./containers.ts";
import { truncateDeferred } from "./deferred.ts";
import { resetSawDollar } from "./inline.ts";
import { setOpenHeadings, writeFence, writeHeading, writeParagraph } from "./leaves.ts";
import {
  EMPTY,
  FENCED,
  HEADING,
  ITEM,
  kindOfLine,
  lineEnd,
  lineHas,
  mayUnderline,
  QUOTED,
  RULE,
  TEXT,
} from "./lines.ts";
import { outputLength, truncateOutput, write } from "./output.ts";
import { writeTable } from "./table.ts";

// What contains the blocks being written.
export const OUTSIDE_LISTS = 0;
export const IN_TIGHT_ITEM = 1;
export const IN_LOOSE_ITEM = 2;

// The outcomes of `writeBlocks`.
export const WRITTEN = 0;
export const DECLINED = 1;
export const NEEDS_LOOSE = 2;

/** A loose list is written twice, so each level may double the work. */
const DEEPEST = 5;

function hasTab(line: usize, end: usize): bool {
  for (; line < end; line = lineEnd(line) + 1) if (lineHas(TAB, line)) return true;
  return false;
}

/** Writes the lines up to `end`. The memory from `spare` on is free for copies of them. */
export function writeBlocks(line: usize, end: usize, spare: usize, depth: i32, place: i32): i32 {
  if (depth > DEEPEST) return DECLINED;

  while (line < end) {
    const kind = kindOfLine(line);
    const second = lineEnd(line) + 1;
    let next: usize = 0;
    if (kind === EMPTY) {
      if (place === IN_TIGHT_ITEM) return NEEDS_LOOSE;
      next = second;
    } else if (kind === TEXT) {
      next = second < end && mayUnderline(second)
        ? writeTable(line, end)
        : writeParagraph(line, end, place !== OUTSIDE_LISTS, place === IN_TIGHT_ITEM);
    } else if (kind === RULE) {
      write("<hr>\n");
      next = second;
    } else if (kind === HEADING) next = writeHeading(line);
    else if (kind === FENCED) next = writeFence(line, end);
    else if (kind === QUOTED) next = writeQuote(line, end, spare, depth);
    else if (kind === ITEM) next = writeList(line, end, spare, depth);

    if (next === 0 || (kind !== FENCED && hasTab(line, next))) return DECLINED;
    line = next;
  }
  return WRITTEN;
}

/** Whether marked must read the whole text: it has definitions, alerts, odd line ends or right-to-left script. */
function needsMarked(start: usize, end: usize): bool {
  for (let at = start; at < end; at += 16) {
    const bytes = v128.load(at);
    const next = v128.load(at + 1);
    let signs = v128.or(within(bytes, 0, TAB), within(bytes, NEWLINE + 1, SPACE - NEWLINE - 1));
    signs = v128.or(signs, v128.and(equalTo(bytes, CLOSE_BRACKET), equalTo(next, COLON)));
    signs = v128.or(signs, v128.and(equalTo(bytes, OPEN_BRACKET), equalTo(next, BANG)));
    // The first bytes of U+0580 to U+2FFF.
    for (let bits = i8x16.bitmask(v128.or(signs, within(bytes, 0xd6, 13))); bits !== 0; bits &= bits - 1) {
      const sign = at + ctz(bits);
      const code = characterAt(sign);
      if (sign < end && (code < 0x900 || code === 0x2028 || code === 0x2029)) return true;
    }
  }
  return false;
}

/** Renders the input, and gives the output's length; -1 when it is left to marked. */
export function renderMarkdown(length: usize): i32 {
  // Each level of nesting has a copy after the text.
  const start = input.reserve((length + SLACK) * (DEEPEST + 2));
  let end = start + length;
  if (length === 0 || byteAt(end - 1) !== NEWLINE) store<u8>(end++, NEWLINE);

  truncateOutput(0);
  truncateDeferred(0);
  setOpenHeadings(0);
  resetSawDollar();

  return !needsMarked(start, end) && writeBlocks(start, end, end, 0, OUTSIDE_LISTS) === WRITTEN
    ? <i32> outputLength
    : -1;
}
