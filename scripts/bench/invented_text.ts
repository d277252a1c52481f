const SYLLABLES = [..."bcdfghklmnprstvwz", "st", "tr", "ch", "pl"].flatMap((onset) =>
  ["a", "e", "i", "o", "u", "en", "ar", "is", "on"].map((rest) => onset + rest)
);
/** Each language's commonest words. The rarer ones are made of syllables, and shared. */
const COMMON = {
  en:
    "the of and to a in is that for it you with as on this be are can or not your from by an will if use file " +
    "data more when which python server recipe budget travel function model story network it’s don’t I have what " +
    "would about should than price invoice doctor garden letter school contract kitchen flight insurance meeting " +
    "email tax sleep dinner landlord warranty paint exam guitar dog salary hotel battery size wedding loan",
  es:
    "de la que el en y a los se del las un por con no una su para es al cómo más también está años receta viaje médico",
  de:
    "der die und in den von zu das mit sich des auf für ist im dem nicht ein über können größer Vertrag Miete Arzt",
  ja: "の に は を た が で て と し です ます 料理 旅行 契約 病院 会社 予算 学校 確認 方法 データ",
};
export type Language = keyof typeof COMMON;
const VOCABULARY = 300_000;

/** Seeded text in the shapes that chats have, with a large vocabulary of Zipf-like frequencies. */
export class InventedText {
  #words = Array.from({ length: VOCABULARY }, (_, rank) => {
    let word = "";
    for (let rest = rank * 7; rest > 0; rest = Math.floor(rest / SYLLABLES.length)) {
      word += SYLLABLES[rest % SYLLABLES.length];
    }
    return word;
  });

  #common = COMMON.en.split(" ");
  #space = " ";

  constructor(private state: number) {}

  speak(language: Language): void {
    this.#common = COMMON[language].split(" ");
    this.#space = language === "ja" ? "" : " ";
  }

  oneOf<T>(choices: readonly T[]): T {
    return choices[this.between(0, choices.length - 1)]!;
  }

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
    const rank = Math.floor(VOCABULARY ** this.random()) - 1;
    if (this.#space || rank < this.#common.length) return this.#common[rank] ?? this.#words[rank]!;
    return String.fromCharCode(0x4e00 + rank % 1500, 0x4e00 + rank * 7 % 1999);
  }

  /** A word for code and paths, which are in ASCII in every language. */
  name(): string {
    return this.#words[Math.floor(2000 ** this.random())]!;
  }

  words(count: number): string {
    return Array.from({ length: count }, () => this.word()).join(this.#space);
  }

  fill(length: number, separator: string, piece: () => string): string {
    let text = piece();
    while (text.length < length) text += separator + piece();
    return text;
  }

  #sentence(marked: boolean): string {
    const roll = marked ? this.random() : 1;
    const middle = roll < 0.16
      ? `**${this.words(2)}**`
      : roll < 0.21
      ? `\`${this.word()}_${this.word()}\``
      : roll < 0.25
      ? this.oneOf([
        `$${this.between(2, 900)}`,
        `~${this.between(2, 90)}%`,
        `(“${this.word()}”)`,
        "→",
        "R&D <5",
      ])
      : roll < 0.27
      ? `*${this.word()}*`
      : roll < 0.275
      ? `[${this.words(2)}](https://example.com/${this.name()})`
      : this.word();

    const [start, end] = [this.words(this.between(2, 8)), this.words(this.between(2, 8))];
    return `${start[0]!.toUpperCase()}${start.slice(1)} ${middle}${
      this.random() < 0.15 ? " —" : ","
    } ${end}.`;
  }

  prose(length: number, marked = false): string {
    const paragraph = (): string =>
      this.fill(Math.min(length, this.between(80, 400)), " ", () => this.#sentence(marked));
    return this.fill(length, "\n\n", paragraph);
  }

  python(length: number): string {
    return this.fill(length, "\n", () => {
      const [a, b, c] = [this.name(), this.name(), this.name()];
      return this.oneOf([
        `def ${a}_${b}(${c}, limit=${this.between(1, 99)}):`,
        `    ${a} = ${b}.${c}("${this.words(2)}\\n")`,
        `    if ${a} < len(${b}) and ${c}:  # ${this.words(4)}`,
        `        return [${a} for ${a} in ${b}["${c}"]]`,
      ]);
    });
  }

  /** Lines of a script that builds a Word document. */
  javascript(length: number): string {
    const run = (): string =>
      `new TextRun({ text: "${this.words(this.between(3, 14))}", size: ${this.between(18, 30)} })`;
    return this.fill(
      length,
      "\n",
      () => `  new Paragraph({ spacing: { after: 120 }, children: [${run()}] }),`,
    );
  }

  /** What an API answers. */
  json(length: number): string {
    const row = (): string =>
      JSON.stringify({
        id: this.uuid(),
        title: this.words(4),
        size: this.between(1, 9999),
        tags: [this.name()],
      });
    return `{"results":[${this.fill(length, ",", row)}]}`;
  }

  /** What a command prints. */
  log(length: number): string {
    const line = (): string =>
      `-rw-r--r-- 1 root root ${this.between(9, 99999)} /home/claude/${this.name()}.xml`;
    return this.fill(length, "\n", () => this.random() < 0.4 ? line() : this.prose(60));
  }

  #lines(count: number, line: (at: number) => string): string {
    return Array.from({ length: count }, (_, at) => line(at)).join("\n");
  }

  #markdownBlock(): string {
    const sentence = (): string => this.#sentence(true);
    const roll = this.random();
    if (roll < 0.12) return `${this.oneOf(["##", "###", "## ✅", "### 1."])} ${this.words(3)}`;
    if (roll < 0.26) return this.#lines(this.between(2, 5), () => `- **${this.words(2)}:** ${sentence()}`);
    if (roll < 0.32) return `**${this.words(3)}:**\n${this.#lines(3, () => `- ${sentence()}`)}`;
    if (roll < 0.38) {
      return this.#lines(3, (at) => `${at + 1}. **${this.words(3)}**\n   - ${sentence()}\n`).trim();
    }
    if (roll < 0.40) return this.oneOf(["---", `> ${sentence()}`]);
    if (roll < 0.415) return `\`\`\`python\n${this.python(this.between(100, 900))}\n\`\`\``;
    if (roll < 0.425) {
      return `\`\`\`${this.oneOf(["javascript", "bash", ""])}\n${this.javascript(300)}\n\`\`\``;
    }
    if (roll < 0.44) {
      return `| ${this.word()} | ${this.word()} |\n|---|---|\n${
        this.#lines(4, () => `| **${this.words(2)}** | ${this.words(4)} |`)
      }`;
    }
    if (roll < 0.4402) {
      return `\`\`\`mermaid\nflowchart TD\n${
        this.#lines(5, () => `  ${this.name()} --> ${this.name()}`)
      }\n\`\`\``;
    }
    if (roll < 0.4404) return `$$\\frac{a_${this.between(1, 9)}}{b^2}$$`;
    return this.prose(this.between(60, 300), true);
  }

  markdown(length: number): string {
    return length < 400 ? this.prose(length, true) : this.fill(length, "\n\n", () => this.#markdownBlock());
  }
}
