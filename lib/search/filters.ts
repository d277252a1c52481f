import { UsageError } from "../errors.ts";
import { fold } from "../text/fold.ts";
import { lookUp } from "../json.ts";
import { oneLine } from "../text/strings.ts";
import type { Entry } from "../model/entry.ts";
import { CLAUDE, ME } from "./index_files.ts";
import type { Filter } from "./query.ts";

/** What filters ask about an item. */
export interface Facts {
  day: string;
  categories: string[];
  /** Bits of `HAS`. */
  has: number;
  /** The ids of its accounts, where the export says. */
  accounts?: string[];
}

const HAS = { attachment: 1, artifact: 2, code: 4 };
const SENDERS = { me: ME, claude: CLAUDE };

export function hasBits({ kind, hasUploads, hasCode, files }: Entry): number {
  // A project's files are uploads; any other item's were made by Claude.
  const ownFiles = files.length === 0 ? 0 : kind === "project" ? HAS.attachment : HAS.artifact;
  return (hasUploads ? HAS.attachment : 0) | (hasCode ? HAS.code : 0) | ownFiles;
}

function refuse({ name, value }: Filter, expected: string): never {
  throw new UsageError(`Cannot use "${name}:${oneLine(value)}": ${name}: takes ${expected}.`);
}

function period(filter: Filter): string {
  const [, year, ...rest] = /^(\d{4})(?:[-/](\d\d?)(?:[-/](\d\d?))?)?$/.exec(filter.value) ?? [];
  const [month = 1, day = 1] = rest.filter(Boolean).map(Number);
  if (!year || new Date(Date.UTC(Number(year), month - 1, day)).getUTCMonth() !== month - 1) {
    refuse(filter, "a date such as 2026, 2026-03 or 2026-03-15");
  }

  return [year, ...rest.filter(Boolean).map((part) => part.padStart(2, "0"))].join("-");
}

/** The categories that a filter means: the one of that name, or else all that begin with it. */
export function categoriesMeant(value: string, names: string[]): string[] {
  const plain = (name: string): string => fold(name).replace(/[“”]/g, '"').trim();
  const exact = names.filter((name) => plain(name) === plain(value));
  return exact.length ? exact : names.filter((name) => plain(name).startsWith(plain(value)));
}

type Test = (facts: Facts) => boolean;

function dateTest(filter: Filter): Test {
  const start = period(filter);
  if (filter.name === "during") return ({ day }) => day.startsWith(start);

  const firstDay = `${start}-01-01`.slice(0, 10);
  return filter.name === "after" ? ({ day }) => day >= firstDay : ({ day }) => day !== "" && day < firstDay;
}

function testOf(filter: Filter, names: string[]): Test {
  const value = filter.value.trim().toLowerCase();
  switch (filter.name) {
    case "category": {
      if (!value) refuse(filter, "a category's name");
      const meant = categoriesMeant(filter.value, names);
      return ({ categories }) => categories.some((name) => meant.includes(name));
    }
    case "has": {
      const bit = lookUp(HAS, value.replace(/s$/, "")) ?? refuse(filter, "attachment, artifact or code");
      return ({ has }) => (has & bit) !== 0;
    }
    case "account":
      if (!value) refuse(filter, "the start of an account's id");
      return ({ accounts = [] }) => accounts.some((id) => id.toLowerCase().startsWith(value));
    default:
      return dateTest(filter);
  }
}

/** What a query's filters allow. */
export interface Scope {
  admits: Test;
  /** Whose words count, as role bits; 0 for any text. */
  roles: number;
  /** Whether to look in what tools answered, and nowhere else. */
  inTools: boolean;
}

/** Checks the filters, given the names of the archive's categories. */
export function scopeOf(filters: Filter[], names: string[]): Scope {
  let roles = 0;
  let inTools = false;
  const tests: Test[] = [];

  for (const filter of filters) {
    if (filter.name === "from") {
      const role = lookUp(SENDERS, filter.value.toLowerCase()) ?? refuse(filter, "me or claude");
      roles |= filter.negated ? ME + CLAUDE - role : role;
    } else if (filter.name === "in") {
      if (!/^tools?$/i.test(filter.value)) refuse(filter, "tools");
      inTools ||= !filter.negated;
    } else {
      const test = testOf(filter, names);
      tests.push((facts) => test(facts) !== filter.negated);
    }
  }

  if (inTools && roles) {
    throw new UsageError(
      "Cannot use from: with in:tools, as neither you nor Claude wrote what tools answered.",
    );
  }
  return { roles, inTools, admits: (facts) => tests.every((test) => test(facts)) };
}
