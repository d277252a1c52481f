// Translates one of the pages' English phrases. docs/languages.md describes the notation.
import { capitalized } from "../../../lib/text/strings.ts";

/** A language's phrases by their English, in sections. Each place on a page draws on one section. */
export type Phrases = Record<string, Record<string, string>>;

export interface Language {
  /** For numbers, dates and plurals. */
  locale: string;
  phrases: Phrases;
}

/** Stands for a child element in an element's text. A language's file writes it `<>`. */
export const CHILD = "\uFFFC";

/** No phrase is this long, and the limit bounds the time that matching a chat's text can take. */
const LONGEST_PHRASE = 2000;
const TOKEN = /(\{\w+\}|\[[^\]]*\]|<>)/;
/** A dot between facts, or the space after a sentence. */
const BETWEEN_PHRASES = /(\s+·\s+|(?<=[.?])\s+)/;
/** A child that follows a phrase without being part of it, such as a link or ` · failed`. */
const TRAILING_CHILD = /\s+(?:· )?\uFFFC$/;
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const MONTH = `(?:${MONTHS.join("|")})[a-z]*`;

/** Each section's phrases that are only a number or a date. They need no line in a language's file. */
const WORDLESS: Record<string, string[]> = {
  lists: ["{n}", "{day}", "{month}", "{monthName}"],
  facts: ["{isoDay}"],
};

const DATES: Record<string, [pattern: string, format: Intl.DateTimeFormatOptions]> = {
  day: [`\\d\\d? ${MONTH} \\d{4}`, { day: "numeric", month: "long", year: "numeric" }],
  shortDay: [`\\d\\d? ${MONTH} \\d{4}`, { day: "numeric", month: "short", year: "numeric" }],
  isoDay: ["\\d{4}-[01]\\d-[0-3]\\d", { day: "numeric", month: "short", year: "numeric" }],
  month: [`${MONTH} \\d{4}`, { month: "long", year: "numeric" }],
  monthName: [MONTHS.join("|"), { month: "short" }],
};

/** `{name2}` is of the kind `name`. */
const kindOf = (slot: string): string => slot.replace(/\d$/, "");

function tokenPattern(token: string): string {
  if (token === "<>") return CHILD;
  if (token.startsWith("[")) return `(?:${token.slice(1, -1)})`;
  if (!token.startsWith("{")) return token.replace(/[.*+?^$()|\\]/g, "\\$&").replaceAll(" ", "\\s+");

  const slot = token.slice(1, -1);
  const kind = kindOf(slot);
  return `(?<${slot}>${kind === "n" ? "\\d+(?:,\\d{3})*" : DATES[kind]?.[0] ?? `[^${CHILD}]+`})`;
}

function patternOf(english: string): RegExp {
  return new RegExp(`^${english.split(TOKEN).map(tokenPattern).join("")}$`);
}

/** The moment in UTC at which `2026-03-15`, `15 March 2026`, `March 2026` or `Mar` begins. */
function momentOf(date: string): number {
  if (date.includes("-")) return Date.parse(date) || 0;

  const [, day = "1", month = "", year = "2000"] = /^(?:(\d+) )?(\w{3})\w*(?: (\d+))?$/.exec(date)!;
  return new Date(0).setUTCFullYear(Number(year), MONTHS.indexOf(month), Number(day));
}

export class Translator {
  readonly #language: Language;
  readonly #numbers: Intl.NumberFormat;
  readonly #plurals: Intl.PluralRules;
  readonly #dates = new Map<string, Intl.DateTimeFormat>();
  readonly #sections = new Map<string, [pattern: RegExp, translation: string][]>();

  constructor(language: Language) {
    this.#language = language;
    this.#numbers = new Intl.NumberFormat(language.locale);
    this.#plurals = new Intl.PluralRules(language.locale);
  }

  /** The translation of a text that is one whole phrase of the section; otherwise undefined. */
  phrase(english: string, section: string): string | undefined {
    if (english.length > LONGEST_PHRASE) return;

    for (const [pattern, translation] of this.#patternsOf(section)) {
      const match = pattern.exec(english);
      if (!match) continue;

      const text = this.#fill(translation, match.groups ?? {}, section);
      // Several languages write months in lower case, except at the start of a line.
      return translation.startsWith("{month}") ? capitalized(text) : text;
    }

    const trailing = TRAILING_CHILD.exec(english);
    const lead = trailing && this.phrase(english.slice(0, trailing.index), section);
    return lead ? lead + trailing[0] : undefined;
  }

  /** Translates a row of facts or sentences one by one. Those that the section lacks stay as they are. */
  row(english: string, section: string): string {
    const pieces = english.split(BETWEEN_PHRASES);
    return pieces.map((piece) => this.phrase(piece, section) ?? piece).join("");
  }

  /** Translates a list that reads as one sentence: `Ran 3 commands, wrote 1 file`. */
  list(english: string, section: string): string {
    const [sentence = "", ...rest] = english.split(" · ");
    const items = sentence.split(", ").map((item) => this.phrase(item.toLowerCase(), section) ?? item);
    const joined = new Intl.ListFormat(this.#language.locale).format(items);
    return [capitalized(joined), ...rest].join(" · ");
  }

  /** The most specific phrase comes first: the one with the most words of its own. */
  #patternsOf(section: string): [RegExp, string][] {
    if (!this.#sections.has(section)) {
      const ownLength = (english: string): number => english.replace(/\{\w+\}/g, "").length;
      const phrases = Object.entries(this.#language.phrases[section] ?? {})
        .concat(WORDLESS[section]?.map((slot) => [slot, slot]) ?? [])
        .sort(([a], [b]) => ownLength(b) - ownLength(a));
      this.#sections.set(section, phrases.map(([english, translation]) => [patternOf(english), translation]));
    }
    return this.#sections.get(section)!;
  }

  #fill(translation: string, slots: Record<string, string>, section: string): string {
    const numberIn = (slot: string): number => Number(slots[slot]?.replaceAll(",", ""));
    let count = numberIn("n");

    return translation.split(TOKEN).map((token) => {
      if (token === "<>") return CHILD;
      if (token.startsWith("[")) return this.#pluralForm(token.slice(1, -1).split("|"), count);
      if (!token.startsWith("{")) return token;

      const slot = token.slice(1, -1);
      const [kind, value = ""] = [kindOf(slot), slots[slot]];
      if (kind === "n") return this.#numbers.format(count = numberIn(slot));
      if (kind === "phrase") return this.phrase(value, section) ?? value;
      return kind in DATES ? this.#date(value, kind) : value;
    }).join("");
  }

  /** The first form is for `one` and the last for `other`. Any between them are labelled, as in `few:pliki`. */
  #pluralForm(forms: string[], count: number): string {
    const category = this.#plurals.select(count);
    if (category === "one") return forms[0]!;
    return forms.find((form) => form.startsWith(`${category}:`))?.slice(category.length + 1) ?? forms.at(-1)!;
  }

  #date(english: string, kind: string): string {
    if (!this.#dates.has(kind)) {
      const format = { ...DATES[kind]![1], timeZone: "UTC" };
      this.#dates.set(kind, new Intl.DateTimeFormat(this.#language.locale, format));
    }
    return this.#dates.get(kind)!.format(momentOf(english));
  }
}
