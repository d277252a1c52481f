type Numbers = Uint8Array | Uint16Array | Uint32Array | Int32Array;

/** Frees the arrays' memory now. The garbage collector would let a hundred megabytes of it pile up. */
export function release(...arrays: Numbers[]): void {
  for (const { buffer } of arrays) (buffer as ArrayBuffer).transfer(0);
}

/** The array itself if it is that long, else a longer one that replaces it. */
export function withRoom<T extends Numbers>(array: T, length: number): T {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, array.length * 2));
  larger.set(array);
  release(array);
  return larger;
}
