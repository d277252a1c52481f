import { TERM_LENGTH } from "../index_layout.ts";
import { byteAt } from "../../wasm/kernel/ascii.ts";
import { widthOf } from "../../wasm/kernel/utf8.ts";

// A token's fields, by their offsets: 64 bits of hash, where its text is, its details and its length.
// From the lowest bit up, the details are its role, its follower's bit, and the low 5 bits of that word's hash.
export const TEXT = 8;
export const DETAILS = 12;
export const LENGTH = 14;
export const TOKEN: usize = 16;

/** The most bytes that a term has. */
export const TERM_BYTES: usize = TERM_LENGTH * 3;

const MASKS = memory.data<i64>([-1, -1, 0, 0]);

/** The first sixteen bytes of a text, with zeros past its end. */
export function headOf(text: usize, length: usize): v128 {
  return v128.and(v128.load(text), v128.load(MASKS + 16 - min<usize>(length, 16)));
}

function mixed(hash: u64, word: u64): u64 {
  hash = (hash ^ word) * ((<u64> 0x9e3779b9 << 32) | 0x7f4a7c15);
  return hash ^ (hash >> 32);
}

function hashed(hash: u64, head: v128): u64 {
  return mixed(mixed(hash, i64x2.extract_lane(head, 0)) * 0x2c1b3c6d, i64x2.extract_lane(head, 1));
}

function cutLength(text: usize, length: usize): usize {
  let cut: usize = 0;
  for (let units = 0; units < TERM_LENGTH && cut < length; units++) cut += widthOf(byteAt(text + cut));
  return cut;
}

/** Writes a token, cut to `TERM_LENGTH`, and gives where the next one goes. */
export function putToken(token: usize, text: usize, length: usize, role: u32): usize {
  let hash = hashed(0, headOf(text, length));
  if (length > 16) {
    if (length > <usize> TERM_LENGTH) length = cutLength(text, length);
    for (let at: usize = 16; at < length; at += 16) hash = hashed(hash, headOf(text + at, length - at));
  }

  store<u64>(token, hash);
  store<usize>(token, text, TEXT);
  store<u32>(token, role | (<u32> length << 16), DETAILS);
  return token + TOKEN;
}
