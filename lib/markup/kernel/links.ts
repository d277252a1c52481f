// The commonest link, a label of plain words and a web address, which needs no escaping.
import {
  BANG,
  byteAt,
  CLOSE_BRACKET,
  CLOSE_PAREN,
  isDigit,
  isLetter,
  OPEN_BRACKET,
  putText,
  SPACE,
  spells,
} from "../../wasm/kernel/ascii.ts";
import { isOddSpace } from "./characters.ts";

/** The first byte of a private-use character, such as the placeholder of a citation. */
const PRIVATE_USE = 0xee;

function isAlphanumericOr(signs: string, byte: i32): bool {
  for (let at = 0; at < signs.length; at++) if (signs.charCodeAt(at) === byte) return true;
  return isLetter(byte) || isDigit(byte);
}

/** Where the label starts that ends at this bracket, or 0 if it is not plain. */
export function labelStart(bracket: usize, start: usize): usize {
  let at = bracket;
  for (; at > start && byteAt(at - 1) !== OPEN_BRACKET; at--) {
    const byte = byteAt(at - 1);
    if (byte >= 0x80 ? byte === PRIVATE_USE : !isAlphanumericOr(" .,:'-", byte)) return 0;
  }

  if (at === start || at === bracket || byteAt(at) === SPACE || isOddSpace(at)) return 0;
  const before = at - 1 > start ? byteAt(at - 2) : SPACE;
  return before === BANG || before === CLOSE_BRACKET ? 0 : at;
}

/** Where the parenthesis is that ends a plain web address, or 0. */
export function addressEnd(at: usize, end: usize): usize {
  if (!spells(at, "https://") && !spells(at, "http://")) return 0;

  while (at < end && isAlphanumericOr("/:.-_?=#%+", byteAt(at))) at++;
  return at < end && byteAt(at) === CLOSE_PAREN ? at : 0;
}

function putBytes(to: usize, start: usize, end: usize): usize {
  memory.copy(to, start, end - start);
  return to + end - start;
}

/** Writes the link whose label ends at `bracket`, and gives where it ends. */
export function putLink(to: usize, label: usize, bracket: usize, parenthesis: usize): usize {
  to = putBytes(putText(to, '<a href="'), bracket + 2, parenthesis);
  return putText(putBytes(putText(to, '">'), label, bracket), "</a>");
}
