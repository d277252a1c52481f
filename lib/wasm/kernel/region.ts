/** Every region has this much to spare, so that loops may read and write whole vectors past its end. */
export const SLACK: usize = 256;

/** Memory that can grow. It is never freed, and costs nothing until it is touched. */
export class Region {
  start: usize = heap.alloc(SLACK);
  capacity: usize = 0;

  /** Makes room for `size` bytes in all, and gives the start, which may have moved. */
  reserve(size: usize): usize {
    if (size > this.capacity) this.grow(size);
    return this.start;
  }

  private grow(size: usize): void {
    const capacity = max(size, this.capacity * 2);
    this.start = heap.realloc(this.start, capacity + SLACK);
    this.capacity = capacity;
  }
}

/** The 32-bit number at an index of an array. */
export function numberAt(array: usize, index: u32): u32 {
  return load<u32>(array + (index << 2));
}

export function setNumber(array: usize, index: u32, value: u32): void {
  store<u32>(array + (index << 2), value);
}

/** Copies whole vectors, which for a short text is much quicker than `memory.copy`. It overruns by up to 16. */
export function copyShort(to: usize, from: usize, length: usize): usize {
  let at: usize = 0;
  do v128.store(to + at, v128.load(from + at)); while ((at += 16) < length);
  return to + length;
}
