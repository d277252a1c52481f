import { putText } from "../../wasm/kernel/ascii.ts";
import { Region } from "../../wasm/kernel/region.ts";

const output = new Region();
export let outputLength: usize = 0;

export function outputStart(): usize {
  return output.start;
}

/** Where up to `size` more bytes can be written. They count once `endOutputAt` is told. */
export function outputRoom(size: usize): usize {
  return output.reserve(outputLength + size) + outputLength;
}

export function endOutputAt(end: usize): void {
  outputLength = end - output.start;
}

export function truncateOutput(length: usize): void {
  outputLength = length;
}

export function write(text: string): void {
  endOutputAt(putText(outputRoom(text.length), text));
}

export function writeDigit(digit: i32): void {
  store<u8>(outputRoom(1), 0x30 + digit);
  outputLength++;
}

export function writeBytes(start: usize, end: usize): void {
  memory.copy(outputRoom(end - start), start, end - start);
  outputLength += end - start;
}
