/** A moment as the calendar and clock of one time zone show it. */
export interface LocalTime {
  /** `2026-03-01` */
  day: string;
  /** `10:05` */
  time: string;
  /** `UTC` or `UTC+09:00` */
  offset: string;
  /** `2026-03-01T10:05:00+09:00` */
  iso: string;
}

type Offset = Pick<Temporal.ZonedDateTime, "offset" | "offsetNanoseconds">;

const DAY = 86_400_000;
/** The last day asked about, if its offset holds throughout. A chat's messages mostly share one. */
let steady: Offset & { zone: string; start: number } | undefined;

let named = { midnight: NaN, day: "" };

const twoDigits = (value: number): string => `${value < 10 ? "0" : ""}${Math.floor(value)}`;

function offsetAt(moment: number, zone: string): Offset {
  const start = Math.floor(moment / DAY) * DAY;
  if (steady?.start === start && steady.zone === zone) return steady;
  const at = (time: number): Offset => Temporal.Instant.fromEpochMilliseconds(time).toZonedDateTimeISO(zone);
  const { offset, offsetNanoseconds } = at(start);
  if (at(start + DAY).offset !== offset) return at(moment);
  steady = { zone, start, offset, offsetNanoseconds };
  return steady;
}

export function localTime(moment: number, zone: string): LocalTime {
  const { offsetNanoseconds, offset } = offsetAt(moment, zone);
  const wall = moment + offsetNanoseconds / 1e6;
  const midnight = Math.floor(wall / DAY) * DAY;
  if (named.midnight !== midnight) named = { midnight, day: new Date(midnight).toISOString().slice(0, 10) };
  const seconds = Math.floor((wall - midnight) / 1000);
  const time = `${twoDigits(seconds / 3600)}:${twoDigits(seconds / 60 % 60)}`;
  return {
    day: named.day,
    time,
    offset: offsetNanoseconds === 0 ? "UTC" : `UTC${offset}`,
    iso: `${named.day}T${time}:${twoDigits(seconds % 60)}${offsetNanoseconds === 0 ? "Z" : offset}`,
  };
}

/** The day of a moment, or an empty string when there is none. */
export function localDay(moment: number | null, zone: string): string {
  return moment === null ? "" : localTime(moment, zone).day;
}

/** The zone's proper name, or undefined when there is no such zone. */
export function knownZone(zone: string): string | undefined {
  try {
    return Temporal.Now.zonedDateTimeISO(zone).timeZoneId;
  } catch {
    return undefined;
  }
}

export function systemZone(): string {
  return knownZone(Temporal.Now.timeZoneId()) ?? "UTC";
}

const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);

/** `March 2026` for `2026-03` or any day in it. */
export function monthName(day: string): string {
  return day ? `${MONTHS[Number(day.slice(5, 7)) - 1]} ${day.slice(0, 4)}` : "Undated";
}
