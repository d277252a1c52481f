/** The largest of 1, 2, 5, 10, 20, … (or 0.5, 0.2, …) that does not exceed `limit`. */
export function roundStep(limit: number): number {
  const power = 10 ** Math.floor(Math.log10(limit));
  return power * ([5, 2].find((factor) => power * factor <= limit) ?? 1);
}

/** The least and the greatest of some numbers. */
export function extent(values: number[]): [number, number] {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** A position in a drawing, to a tenth of a pixel. */
export function px(value: number): number {
  return Math.round(value * 10) / 10;
}
