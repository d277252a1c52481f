import { Region } from "./region.ts";

/** What the host hands over for one call. */
export const input = new Region();

/** Where the host may write so many bytes. */
export function inputRoom(size: usize): usize {
  return input.reserve(size);
}
