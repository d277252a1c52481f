const SYLLABLES = [..."bcdfghklmnprstvwz", "st", "tr", "ch", "pl"].flatMap((onset) =>
  ["a", "e", "i", "o", "u", "en", "ar", "is", "on"].map((rest) => onset + rest)
);
const COMMON =
  ("the of and to a in is that for it you with as on this be are can or not your from by an will " +
    "if use file data more when which python server recipe budget travel function model story network").split(
      " ",
    );
const VOCABULARY = 300_000;

/** Seeded text in the shapes that chats have, with a large vocabulary of Zipf-like frequencies. */
export class InventedText {
  #words = Array.from({ length: VOCABULARY }, (_, rank) => {
    let word = COMMON[rank] ?? "";
    for (let rest = word ? 0 : rank * 7; rest > 0; rest = Math.floor(rest / SYLLABLES.length)) {
      word += SYLLABLES[rest % SYLLABLES.length];
    }
    return word;
  });

  constructor(private state: number) {}

  /** From 0 up to 1. */
  random(): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return (Math.imul(this.state ^ (this.state >>> 15), 0x2c1b3c6d) >>> 0) / 2 ** 32;
  }

  between(low: number, high: number): number {
    return low + Math.floor(this.random() * (high - low + 1));
  }

  uuid(): string {
    return "xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx".replace(/x/g, () => this.between(0, 15).toString(16));
  }

  /** A rank drawn evenly on a logarithmic scale has a frequency of one over that rank. */
  word(): string {
    return this.#words[Math.floor(VOCABULARY ** this.random()) - 1]!;
  }

  words(count: number): string {
    return Array.from({ length: count }, () => this.word()).join(" ");
  }

  #fill(length: number, separator: string, piece: () => string): string {
    let text = piece();
    while (text.length < length) text += separator + piece();
    return text;
  }

  #sentence(marked: boolean): string {
    const roll = marked ? this.random() : 1;
    const middle = roll < 0.15
      ? `**${this.words(2)}**`
      : roll < 0.25
      ? `\`${this.word()}_${this.word()}\``
      : roll < 0.27
      ? `$${this.between(2, 900)}`
      : this.word();
    const text = `${this.words(this.between(2, 8))} ${middle}${this.random() < 0.15 ? " —" : ","} ${
      this.words(this.between(2, 8))
    }.`;
    return text[0]!.toUpperCase() + text.slice(1);
  }

  prose(length: number, marked = false): string {
    return this.#fill(
      length,
      "\n\n",
      () => this.#fill(Math.min(length, this.between(80, 400)), " ", () => this.#sentence(marked)),
    );
  }

  code(length: number): string {
    return this.#fill(length, "\n", () => {
      const [a, b, c] = [this.word(), this.word(), this.word()];
      return [
        `def ${a}_${b}(${c}, limit=${this.between(1, 99)}):`,
        `    ${a} = ${b}.${c}("${this.words(2)}")`,
        `    if ${a} < len(${b}) and ${c}:  # ${this.words(4)}`,
        `        return [${a} for ${a} in ${b}["${c}"]]`,
      ][this.between(0, 3)]!;
    });
  }

  markdown(length: number): string {
    const lines = (count: number, line: () => string): string =>
      Array.from({ length: count }, line).join("\n");
    return this.#fill(length, "\n\n", () => {
      const roll = length < 400 ? 1 : this.random();
      if (roll < 0.14) return `## ${this.words(3)}`;
      if (roll < 0.36) return lines(this.between(2, 5), () => `- ${this.#sentence(true)}`);
      if (roll < 0.43) return "```python\n" + this.code(this.between(100, 900)) + "\n```";
      if (roll < 0.45) {
        return `| ${this.word()} | ${this.word()} |\n|---|---|\n${
          lines(4, () => `| ${this.words(2)} | ${this.words(4)} |`)
        }`;
      }
      return this.prose(this.between(60, 300), true);
    });
  }
}
