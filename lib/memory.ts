/** Frees the bytes' memory now. The garbage collector would let a hundred megabytes of it pile up. */
export function release({ buffer }: Uint8Array): void {
  (buffer as ArrayBuffer).transfer(0);
}
