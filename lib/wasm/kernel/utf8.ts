import { byteAt } from "./ascii.ts";

/** How many bytes the character that begins with `lead` has. */
export function widthOf(lead: i32): usize {
  return lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

export function characterAt(at: usize): u32 {
  const lead = byteAt(at);
  if (lead < 0x80) return lead;
  const width = widthOf(lead);
  let code = lead & (0x7f >> <i32> width);
  for (let index: usize = 1; index < width; index++) code = (code << 6) | (byteAt(at + index) & 0x3f);
  return code;
}

/** Writes one UTF-16 unit as if it were a character, so that bytes sort as JavaScript's strings do. */
export function putUnit(to: usize, unit: u32): usize {
  if (unit < 0x80) {
    store<u8>(to, unit);
    return to + 1;
  }
  if (unit >= 0x800) store<u8>(to++, 0xe0 | (unit >> 12));
  store<u8>(to, (unit >= 0x800 ? 0x80 : 0xc0) | ((unit >> 6) & 0x3f));
  store<u8>(to + 1, 0x80 | (unit & 0x3f));
  return to + 2;
}
