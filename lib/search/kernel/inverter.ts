// Gathers which terms occur in which chunks. Chunks are added in order.
import { CHUNK_SHIFT, FOLLOWER_BITS, FOLLOWER_SHIFT, FREQUENCY_SHIFT, ROLE_BITS } from "../index_layout.ts";
import { byteAt } from "../../wasm/kernel/ascii.ts";
import { copyShort, numberAt, Region, setNumber } from "../../wasm/kernel/region.ts";
import { addTerm, clearBatch, offsetOf, postings } from "./batch.ts";
import { NUMBER, RECORD, sortTerms, SPELLING } from "./sort_terms.ts";
import { clearTerms, NOTE, prepareTerms, slotOf, spellingsLength, TERM, termCount } from "./term_table.ts";
import { tokenize, tokens } from "./tokenizer.ts";
import { DETAILS, TOKEN } from "./tokens.ts";

// An entry is a term's number followed by a posting, which lies at this offset.
const POSTING = 4;
const ENTRY: u32 = 8;
/** While its chunk is open, a posting holds its count of tokens from this bit up, above their details. */
const COUNT_SHIFT = 16;
/** Tokens are added in groups small enough for their slots to stay in the processor's cache. */
const AT_ONCE = 512 * TOKEN;

const entries = new Region();
/** Offsets in `entries`: where they end, and where those of the open chunk begin. */
let entriesEnd: u32 = 0;
let chunkStart: u32 = 0;

/** Starts afresh. `bytes` is how much text to expect. */
export function startInverting(bytes: u32): void {
  entriesEnd = chunkStart = 0;
  entries.reserve(bytes * 2);
  clearTerms((bytes >> 4) + 1024);
}

/** Adds tokens to the open chunk, with one entry for each distinct term. */
function addTokens(first: usize, last: usize): void {
  prepareTerms(first, last);
  const start = entries.reserve(entriesEnd + (last - first) / TOKEN * ENTRY);
  let end = entriesEnd;

  for (let token = first; token < last; token += TOKEN) {
    const slot = slotOf(token);
    // A slot's note is where its term's latest entry ends. If that is in the open chunk, the entry is reused.
    // A mask makes the choice, since a branch here predicts badly.
    const note = load<u32>(slot, NOTE);
    const known = -u32(note > chunkStart);
    end += ENTRY & ~known;
    const entryEnd = (note & known) | (end & ~known);
    const entry = start + entryEnd - ENTRY;

    store<u32>(slot, entryEnd, NOTE);
    store<u32>(entry, load<u32>(slot, TERM));
    const counted = (load<u32>(entry, POSTING) & known) + (1 << COUNT_SHIFT);
    store<u32>(entry, counted | load<u16>(token, DETAILS), POSTING);
  }
  entriesEnd = end;
}

/** Adds the text that was folded last. */
export function addPassage(role: u32): void {
  const end = tokenize(role);
  for (let first = tokens.start; first < end; first += AT_ONCE) addTokens(first, min(first + AT_ONCE, end));
}

/** 1, 2 to 3, 4 to 9, or more occurrences, as 0 to 3. */
function frequencyClass(count: u32): u32 {
  return u32(count >= 2) + u32(count >= 4) + u32(count >= 10);
}

/** A posting's details, from an open entry's count and the details of its tokens. */
function postingDetails(counted: u32): u32 {
  const count = counted >> COUNT_SHIFT;
  const bits = counted & FOLLOWER_BITS;
  const hash = (ctz(bits >> FOLLOWER_SHIFT) << 5) | ((counted >> FREQUENCY_SHIFT) & 31);
  const followers = select<u32>((hash << FOLLOWER_SHIFT) & FOLLOWER_BITS, bits, count < 2);
  return (counted & ROLE_BITS) | followers | (frequencyClass(count) << FREQUENCY_SHIFT);
}

/** Turns the open chunk's entries into postings. */
export function closeChunk(chunk: u32): void {
  const end = entries.start + entriesEnd;
  for (let entry = entries.start + chunkStart; entry < end; entry += ENTRY) {
    store<u32>(entry, (chunk << CHUNK_SHIFT) | postingDetails(load<u32>(entry, POSTING)), POSTING);
  }
  chunkStart = entriesEnd;
}

/** Makes the batch of all that was added. */
export function finishInverting(): void {
  const records = sortTerms();
  const first = entries.start;
  const end = first + entriesEnd;

  // Count each term's postings, in memory that the sort no longer needs.
  const next = records + termCount * RECORD;
  memory.fill(next, 0, termCount << 2);
  for (let entry = first; entry < end; entry += ENTRY) {
    setNumber(next, load<u32>(entry), numberAt(next, load<u32>(entry)) + 1);
  }

  // Add the terms in sorted order, and replace each count with where the term's first posting goes.
  clearBatch(termCount, spellingsLength);
  for (let rank: u32 = 0; rank < termCount; rank++) {
    const term = load<u32>(records + rank * RECORD, NUMBER);
    const spelling = load<usize>(records + rank * RECORD, SPELLING);
    copyShort(addTerm(byteAt(spelling), numberAt(next, term)), spelling + 1, byteAt(spelling));
    setNumber(next, term, offsetOf(rank));
  }

  // Move each posting to its term.
  const grouped = postings.reserve(entriesEnd / ENTRY << 2);
  for (let entry = first; entry < end; entry += ENTRY) {
    const place = numberAt(next, load<u32>(entry));
    setNumber(next, load<u32>(entry), place + 1);
    setNumber(grouped, place, load<u32>(entry, POSTING));
  }
}
