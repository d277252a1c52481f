import { isObject } from "../json.ts";
import { didYouMean } from "../text/spelling.ts";
import { firstWords, hasText } from "../text/strings.ts";

export type Path = (string | number)[];

/** Stops the reading of a rules file because of the value at `path`. */
export type Refuse = (path: Path, cause: string) => never;

export function quoted(value: unknown): string {
  return firstWords(JSON.stringify(value), 60);
}

/** An unchecked value of a rules file that knows where it stands, so that it can refuse precisely. */
export class Field {
  constructor(
    readonly value: unknown,
    readonly label: string,
    private readonly path: Path,
    private readonly onRefuse: Refuse,
  ) {}

  refuse(cause: string): never {
    return this.onRefuse(this.path, `${this.label} ${cause}`);
  }

  expect(wanted: string): never {
    return this.refuse(`must be ${wanted}, not ${quoted(this.value)}`);
  }

  text(): string {
    return typeof this.value === "string" ? this.value.trim() : this.expect("text in quotes");
  }

  number(): number {
    const value = typeof this.value === "string" && hasText(this.value) ? Number(this.value) : this.value;
    return Number.isFinite(value) ? value as number : this.expect("a number");
  }

  flag(): boolean {
    return typeof this.value === "boolean" ? this.value : this.expect("true or false");
  }

  /** The choice that the text names, in any letter case. */
  oneOf<T extends string>(choices: readonly T[], what: string): T {
    const text = this.text();
    return choices.find((choice) => sameName(choice, text)) ??
      this.refuse(`names ${quoted(text)}, which is not ${what}.${didYouMean(text, choices)}`);
  }

  /** A list's entries. One text stands for a list of one. */
  items(label: (position: number) => string = () => this.label): Field[] {
    if (typeof this.value === "string") return [this];
    if (!Array.isArray(this.value)) this.expect("a list in [ ]");
    return this.value.map((item, at) => new Field(item, label(at + 1), [...this.path, at], this.onRefuse));
  }

  entries(): [string, Field][] {
    if (!isObject(this.value)) this.expect("an object in { }");
    const owner = this.path.length ? ` of ${this.label}` : "";
    return Object.entries(this.value)
      .map((
        [key, value],
      ) => [key, new Field(value, quoted(key) + owner, [...this.path, key], this.onRefuse)]);
  }

  /** An object's members under their proper keys, however those are capitalised or joined. */
  members<Key extends string>(keys: readonly Key[]): Partial<Record<Key, Field>> {
    const bare = (key: string): string => key.toLowerCase().replace(/[\s_-]/g, "");
    const members: Partial<Record<Key, Field>> = {};
    for (const [written, field] of this.entries()) {
      const key = keys.find((known) => known === written) ?? keys.find((known) =>
        bare(known) === bare(written)
      ) ??
        field.refuse(
          `is not a known key.${didYouMean(written, keys) || ` The keys are ${keys.join(", ")}.`}`,
        );
      if (members[key]) field.refuse("is given twice");
      if (field.value !== null) members[key] = field;
    }
    return members;
  }
}

export function sameName(a: string, b: string): boolean {
  return a.normalize().toLowerCase() === b.normalize().toLowerCase();
}
