const EARLIEST = Date.UTC(1971, 0);
const LATEST = Date.UTC(9999, 0);
const ISO_IN_UTC = /^\d{4}-\d\d-\d\dT[\d:.]+Z$/;

/** Milliseconds since 1970 from any spelling of a time, or null. A time without a zone is in UTC. */
export function parseTime(value: unknown): number | null {
  let time = NaN;

  if (typeof value === "number") time = Math.round(value < 1e11 ? value * 1000 : value);
  else if (typeof value === "string" && ISO_IN_UTC.test(value)) time = Date.parse(value);
  else if (typeof value === "string" && /^\s*\d{4}-\d\d-\d\d/.test(value)) {
    const text = value.trim().replace(/^(.{10}) /, "$1T");
    time = Date.parse(/T[\d:.]+$/.test(text) ? `${text}Z` : text);
  }

  return time > EARLIEST && time < LATEST ? time : null;
}

/** The latest of these times; null when none is known. */
export function latest(times: (number | null)[]): number | null {
  return times.reduce((a, b) => a === null || (b !== null && b > a) ? b : a, null);
}
