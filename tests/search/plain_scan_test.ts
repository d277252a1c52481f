import assert from "node:assert/strict";
import * as fc from "fast-check";
import { stem } from "porter2";
import { hitSpans } from "../../lib/search/highlight.ts";
import { chat, modelOf } from "../support/exports.ts";
import { indexOf } from "./memory_index.ts";

// The scan shares no code with the search: it is one regular expression for each term, and the stemmer.
const LETTER = "[a-z0-9а-я]";
const GAP = "[^a-z0-9а-я\\p{sc=Han}\\p{sc=Thai}\\p{sc=Hira}😀🙂]";
const plain = (text: string) => text.normalize("NFD").replace(/[\u0300-\u036f]/g, "").toLowerCase();

interface Term {
  words: string[];
  form: "bare" | "quoted" | "without";
}

function patternOf({ words, form }: Term) {
  const open = (word: string, at: number) => new RegExp(LETTER).test(plain(word).at(at)!);
  return new RegExp(
    (open(words[0]!, 0) ? `(?<!${LETTER})` : "") +
      words.map((word) => plain(word).replace(/[+.]/g, "\\$&")).join(`${GAP}+`) +
      (form !== "bare" && open(words.at(-1)!, -1) ? `(?!${LETTER})` : ""),
    "u",
  );
}

function holdsForm(text: string, { words, form }: Term) {
  const word = plain(words[0]!);
  if (form !== "bare" || words.length > 1 || !/^[a-z]{1,31}$/.test(word) || stem(word).length < 3) {
    return false;
  }
  const alike = text.match(new RegExp(`(?<!${LETTER})${word.slice(0, 2)}${LETTER}*`, "g")) ?? [];
  return [...new Set(alike)].some((other) => stem(other) === stem(word));
}

const typed = ({ words, form }: Term) =>
  form === "bare" ? words.join("-") : `${form === "without" ? "-" : ""}"${words.join(" ")}"`;

const LONG = "pneumonoultramicroscopicsilicovolcano";
const SPECIAL = [
  ..."Café CAFE naïve Привет привет C++ c# c++17 main.go main.gone snake_case snake_case_name a__b .env"
    .split(" "),
  ..."__init__ 3.14 机器学习 学习 机器 习 器学 python代码 ภาษาไทย ไทย すし 😀 😀🙂 🙂".split(" "),
  LONG,
  `${LONG}coniosis`,
  `${LONG}_x`,
];
const word = fc.oneof(
  { weight: 2, arbitrary: fc.string({ unit: fc.constantFrom(..."abceÉ"), minLength: 1, maxLength: 4 }) },
  { weight: 1, arbitrary: fc.constantFrom(...SPECIAL, "main", "go", "case", "init", "env") },
);
const gap = fc.constantFrom(
  " ",
  " ",
  " ",
  "\n",
  ", ",
  ". ",
  "_",
  ".",
  "",
  " **",
  '"',
  "|",
  ":",
  "\\",
  "+",
  "#",
);
const sentence = (maxLength: number) =>
  fc.array(fc.tuple(word, gap), { minLength: 1, maxLength, size: "max" }).map((pairs) =>
    pairs.flat().join("")
  );
const query = (word: fc.Arbitrary<string>) =>
  fc.record({
    terms: fc.array(
      fc.record({
        words: fc.oneof(fc.tuple(word), fc.array(word, { minLength: 1, maxLength: 3 })),
        form: fc.constantFrom<Term["form"][]>("bare", "bare", "quoted", "without"),
      }),
      { minLength: 1, maxLength: 2 },
    ),
    from: fc.constantFrom("", "", "me", "claude"),
  });

type Texts = { title: string; messages: string[] };

function checker(chats: Texts[]) {
  // These words make the chats English, so that no other stemmer applies.
  const english = "what you ".repeat(8);
  const index = indexOf(
    chats.map(({ title, messages }, at) => modelOf(chat(at + 1, english + title, messages))),
  );
  const folded = chats.map(({ title, messages }) => [title, ...messages].map(plain));
  const check = async ({ terms, from }: { terms: Term[]; from: string }) => {
    const expected = folded.flatMap((texts, at) => {
      const spoken = texts.filter((_, turn) => !from || (turn > 0 && turn % 2 === (from === "me" ? 1 : 0)));
      const holds = (term: Term) => {
        const pattern = patternOf(term);
        return (term.form === "without" ? texts : spoken).some((text) =>
          pattern.test(text) || holdsForm(text, term)
        );
      };
      return terms.every((term) => holds(term) !== (term.form === "without")) ? [at + 1] : [];
    });
    const text = terms.map(typed).join(" ") + (from && ` from:${from}`);
    const { rows } = await index.search(text);
    assert.deepEqual(rows.map(({ uuid }) => parseInt(uuid, 16)).sort((a, b) => a - b), expected, text);
    for (const { marks, anchor } of rows) assert.equal(marks.length > 0, anchor !== "", text);
    return expected.length > 0 && expected.length < chats.length;
  };
  return { index, check };
}

Deno.test("search finds exactly what a plain scan finds", async () => {
  const texts = fc.record({
    title: sentence(3),
    messages: fc.array(sentence(25), { minLength: 1, maxLength: 4 }),
  });
  let telling = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.array(texts, { minLength: 4, maxLength: 10 }),
      fc.array(query(word), { minLength: 30, maxLength: 30 }),
      async (chats, queries) => {
        const { check } = checker(chats);
        for (const each of queries) if (await check(each)) telling++;
      },
    ),
    { seed: 5, numRuns: 100 },
  );
  assert.ok(telling > 1000, `only ${telling} queries told chats apart`);
});

Deno.test("search agrees with a plain scan across segments, shards and the pieces of long messages", async () => {
  let state = 7;
  const random = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  const anyWord = () =>
    [...Math.floor(200_000 ** random()).toString(9)].map((digit) => "abcdefghi"[+digit]).join("");
  const words = (count: number) => Array.from({ length: count }, anyWord).join(" ");
  const chats = Array.from({ length: 120 }, (_, at) => ({
    title: words(3),
    messages: [words(40), words(at % 4 ? 600 : 40_000)],
  }));
  const { index, check } = checker(chats);
  assert.ok(index.segments.length > 1 && index.segments.some(({ keys }) => keys.length > 10));
  const known = fc.constantFrom(...words(400).split(" "), ..."abcdefghi");
  await fc.assert(fc.asyncProperty(query(known), async (each) => void await check(each)), {
    seed: 5,
    numRuns: 60,
  });
  const long = chats[0]!.messages[1]!;
  for (let at = 31_000; at < 33_500; at += 100) {
    const words = long.slice(at, at + 300).split(" ").slice(1, -1);
    assert.ok(await check({ terms: [{ words, form: "quoted" }], from: "claude" }));
  }
  for (const key of index.segments[0]!.keys.slice(1)) {
    await check({ terms: [{ words: [key], form: "bare" }], from: "me" });
  }
});

Deno.test("in any script, the index finds a text exactly when the highlighter marks something in it", async () => {
  const odd = fc.constantFrom(...'\u00ad\u0301\u0000ﷺ™…İẞΣς𝐀ﬁ㈱が゙한.+#_ ab"’', "\ud83d", "\ude00");
  const text = fc.string({ unit: fc.oneof(odd, fc.string({ unit: "binary", maxLength: 1 })), maxLength: 12 });
  let marked = 0;
  await fc.assert(
    fc.asyncProperty(fc.array(text, { minLength: 5, maxLength: 5 }), fc.nat(6), async (texts, cut) => {
      const { search } = indexOf(texts.map((text, at) => modelOf(chat(at + 1, "-", [text]))));
      for (const query of texts.flatMap((text) => [text, text.slice(cut), text.slice(0, cut)])) {
        const phrase = `"${query.replace(/["“”\\]/g, " ")}`;
        const expected = texts.flatMap((text, at) => hitSpans(text, phrase).length ? [at + 1] : []);
        assert.deepEqual((await search(phrase)).rows.map(({ uuid }) => parseInt(uuid, 16)).sort(), expected);
        marked += expected.length;
      }
    }),
    { seed: 5, numRuns: 150 },
  );
  assert.ok(marked > 500);
});
