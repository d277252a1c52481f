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

// A chat's messages mostly share a day, and Temporal and Date are slow, so the last answers are kept.
let lastOffset: Offset & { zone: string; dayStart: number } | undefined;
let lastDay = { midnight: NaN, name: "" };

const twoDigits = (value: number): string => `${value < 10 ? "0" : ""}${Math.floor(value)}`;

function offsetAt(moment: number, zone: string): Offset {
  const dayStart = Math.floor(moment / DAY) * DAY;
  if (lastOffset?.dayStart === dayStart && lastOffset.zone === zone) return lastOffset;

  const at = (time: number): Offset => Temporal.Instant.fromEpochMilliseconds(time).toZonedDateTimeISO(zone);
  const { offset, offsetNanoseconds } = at(dayStart);
  const clocksChange = at(dayStart + DAY).offset !== offset;
  if (clocksChange) return at(moment);

  lastOffset = { zone, dayStart, offset, offsetNanoseconds };
  return lastOffset;
}

function dayName(midnight: number): string {
  if (lastDay.midnight !== midnight) {
    lastDay = { midnight, name: new Date(midnight).toISOString().slice(0, 10) };
  }
  return lastDay.name;
}

export function localTime(moment: number, zone: string): LocalTime {
  const { offsetNanoseconds, offset } = offsetAt(moment, zone);
  const wallClock = moment + offsetNanoseconds / 1e6;
  const midnight = Math.floor(wallClock / DAY) * DAY;
  const seconds = Math.floor((wallClock - midnight) / 1000);

  const day = dayName(midnight);
  const time = `${twoDigits(seconds / 3600)}:${twoDigits(seconds / 60 % 60)}`;

  return {
    day,
    time,
    offset: offsetNanoseconds === 0 ? "UTC" : `UTC${offset}`,
    iso: `${day}T${time}:${twoDigits(seconds % 60)}${offsetNanoseconds === 0 ? "Z" : offset}`,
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
