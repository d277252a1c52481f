/** Frees the bytes' memory now. The garbage collector would let a hundred megabytes of it pile up. */
export function release({ buffer }: Uint8Array): void {
  (buffer as ArrayBuffer).transfer(0);
}

/** A source of more bytes than this has its memory to itself, so it need not be copied, and may be released. */
export const LARGE_SOURCE = 32 << 20;
