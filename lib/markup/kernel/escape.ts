import {
  AMPERSAND,
  BACKSLASH,
  byteAt,
  equalTo,
  GREATER,
  LESS,
  putEscapedUnit,
  putText,
  QUOTE,
  SPACE,
  within,
} from "../../wasm/kernel/ascii.ts";
import { input } from "../../wasm/kernel/input.ts";
import { outputRoom, truncateOutput } from "./output.ts";

/** The longest escape of one byte: `&quot;`, or `\u0000`. */
export const LONGEST_ESCAPE: usize = 6;

// Eight bytes for each ASCII byte: its escape, with the length in the last byte.
const HTML = memory.data(128 * 8);
/** HTML between tags, where a quote needs no escape. */
const ELEMENT_TEXT = memory.data(128 * 8);
const JSON = memory.data(128 * 8);

function define(table: usize, byte: i32, escape: string): void {
  putText(table + byte * 8, escape);
  store<u8>(table + byte * 8, escape.length, 7);
}

define(HTML, AMPERSAND, "&amp;");
define(HTML, LESS, "&lt;");
define(HTML, GREATER, "&gt;");
define(ELEMENT_TEXT, AMPERSAND, "&amp;");
define(ELEMENT_TEXT, LESS, "&lt;");
define(ELEMENT_TEXT, GREATER, "&gt;");
define(HTML, QUOTE, "&quot;");
for (let byte = 0; byte < SPACE; byte++) {
  putEscapedUnit(JSON + byte * 8, byte);
  store<u8>(JSON + byte * 8, LONGEST_ESCAPE, 7);
}
define(JSON, 0x08, "\\b");
define(JSON, 0x09, "\\t");
define(JSON, 0x0a, "\\n");
define(JSON, 0x0c, "\\f");
define(JSON, 0x0d, "\\r");
define(JSON, QUOTE, '\\"');
define(JSON, BACKSLASH, "\\\\");

function putEscape(to: usize, table: usize, byte: i32): usize {
  store<u64>(to, load<u64>(table + byte * 8));
  return to + load<u8>(table + byte * 8, 7);
}

/** Marks which of sixteen bytes HTML gives a meaning to. */
export function htmlSigns(bytes: v128): v128 {
  // Each pair differs in one bit.
  return v128.or(
    equalTo(v128.or(bytes, i8x16.splat(<i8> (AMPERSAND ^ QUOTE))), AMPERSAND),
    equalTo(v128.or(bytes, i8x16.splat(<i8> (LESS ^ GREATER))), GREATER),
  );
}

function elementTextSigns(bytes: v128): v128 {
  return v128.andnot(htmlSigns(bytes), equalTo(bytes, QUOTE));
}

function jsonSigns(bytes: v128): v128 {
  return v128.or(within(bytes, 0, SPACE), v128.or(equalTo(bytes, QUOTE), equalTo(bytes, BACKSLASH)));
}

function putEscaped(to: usize, at: usize, end: usize, table: usize): usize {
  while (at < end) {
    const bytes = v128.load(at);
    v128.store(to, bytes);
    const signs = i8x16.bitmask(
      table === HTML ? htmlSigns(bytes) : table === JSON ? jsonSigns(bytes) : elementTextSigns(bytes),
    );
    if (signs === 0) {
      at += 16;
      to += 16;
      continue;
    }

    at += ctz(signs);
    to += ctz(signs);
    if (at < end) to = putEscape(to, table, byteAt(at++));
  }
  return to - (at - end);
}

/** Writes text so that it is safe between tags and in double quotes, and gives where it ends. */
export function putHtml(to: usize, at: usize, end: usize): usize {
  return putEscaped(to, at, end, HTML);
}

function escapeInput(length: usize, table: usize): usize {
  truncateOutput(0);
  const start = outputRoom(length * LONGEST_ESCAPE);
  return putEscaped(start, input.start, input.start + length, table) - start;
}

/** Escapes the input as ../escape_html.ts does, and gives the output's length. */
export function escapeHtml(length: usize): usize {
  return escapeInput(length, HTML);
}

/** Escapes the input for a place between tags, and gives the output's length. */
export function escapeElementText(length: usize): usize {
  return escapeInput(length, ELEMENT_TEXT);
}

/** Escapes the input for the inside of a JSON string, and gives the output's length. */
export function escapeJson(length: usize): usize {
  return escapeInput(length, JSON);
}
