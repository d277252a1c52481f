import { Html } from "../../markup/html.ts";
import { localTime, monthName } from "../../time.ts";

const dates = new Map<string, string>();

function dateOf(day: string): string {
  return `${Number(day.slice(8))} ${monthName(day).slice(0, 3)} ${day.slice(0, 4)}`;
}

/** A moment as `1 Mar 2026, 10:05 UTC+09:00`. It is made of numbers alone, so nothing needs escaping. */
export function timeHtml(moment: number, zone: string): Html {
  const { day, time, offset, iso } = localTime(moment, zone);
  const date = dates.getOrInsertComputed(day, dateOf);
  return new Html(`<time datetime="${iso}">${date}, ${time} ${offset}</time>`);
}
