import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { localeFor, preferredLanguage } from "../../templates/browser/language/languages.ts";
import { CHILD, Translator } from "../../templates/browser/language/phrases.ts";
import { filesIn } from "../support/run.ts";
import { languageFile, phrasesOf, TRANSLATED } from "./support.ts";

const ROOT = fileURLToPath(new URL("../../", import.meta.url));
const translator = (tag: string, locale = tag) => new Translator({ locale, ...languageFile(tag) });

Deno.test("each language in the table has a file that says who translated it, with the same phrases", () => {
  assert.deepEqual(filesIn(`${ROOT}templates/languages`), TRANSLATED.map((tag) => `${tag}.json`).sort());

  const keys = (tag: string) => phrasesOf(tag).map(({ section, english }) => `${section}: ${english}`);
  for (const tag of TRANSLATED) {
    assert.match(languageFile(tag).about, /model-translated/);
    assert.deepEqual(keys(tag), keys("de"), tag);
  }
});

Deno.test("each translation keeps its phrase's slots, and is the one that its phrase finds", () => {
  const slots = (text: string) => text.match(/\{\w+\}|<>/g)?.sort() ?? [];
  const examples = { n: "7", day: "1 May 2026", shortDay: "1 May 2026", month: "May 2026" };
  const example = (english: string) =>
    english.replaceAll("<>", CHILD).replace(/\[.*?\|(.*?)\]/g, "$1")
      .replace(/\{([a-z]+)\d?\}/gi, (_, kind: keyof typeof examples) => examples[kind] ?? "x");

  for (const tag of TRANSLATED) {
    const whole = translator(tag);
    for (const { section, english, translation } of phrasesOf(tag)) {
      assert.deepEqual(slots(translation), slots(english), `${tag}: ${english}`);

      const alone = new Translator({ locale: tag, phrases: { [section]: { [english]: translation } } });
      assert.match(alone.phrase(example(english), section)!, /^[^{}[\]|]+$/, `${tag}: ${english}`);
      assert.equal(whole.phrase(example(english), section), alone.phrase(example(english), section));
    }
  }
});

Deno.test("no phrase was reworded in the program and left behind in the languages", () => {
  const source = ["lib", "templates/browser", "templates/styles"].flatMap((folder) =>
    filesIn(ROOT + folder).filter((path) => /\.(ts|css)$/.test(path) && !path.startsWith("language/"))
      .map((path) => Deno.readTextFileSync(`${ROOT}${folder}/${path}`))
  ).join("\n").replace(/\s+/g, " ");

  // The program puts these together from pieces, or a library writes them.
  const assembled =
    /^(A \w+ chart|This (slide|board) is|It needs|In the tab|On “|Tried to change a|<>(Caution|Important|Tip)$)|, which is not in the|, and run/;
  const lost = phrasesOf("de").filter(({ english }) => !assembled.test(english)).flatMap(({ english }) =>
    english.replace(/\[(.*?)\|.*?\]/g, "<>$1<>").split(/\{\w+\}|<>|[.,:;()"·] ?/)
      .filter((words) => !source.includes(words.trim()))
  );
  assert.deepEqual(lost, []);
});

Deno.test("numbers, plurals and dates follow the language", () => {
  const cases = [
    ["de", "lists", "1 chat", "1 Chat"],
    ["de", "lists", "20,000 chats", "20.000 Chats"],
    ["fr", "lists", "0 chats", "0 conversation"],
    ["es", "lists", "0 chats", "0 chats"],
    ["es", "lists", "1,000,000 messages", "1.000.000 mensajes"],
    ["de", "lists", `${CHILD} 9 messages on 1 day`, `${CHILD} 9 Nachrichten an 1 Tag`],
    ["es", "lists", "March 2026", "Marzo de 2026"],
    ["pt", "lists", "Busiest in December 2025", "Mais atividade em dezembro de 2025"],
    ["zh-Hans", "lists", "31 January 2026", "2026年1月31日"],
    ["ja", "facts", "1 Mar 2026, 00:05 UTC+09:00", "2026年3月1日 00:05 UTC+09:00"],
    ["de", "lists", "Date, March 2026: 2 chats", "Date, März 2026: 2 Chats"],
    ["de", "tools", `Viewed: ${CHILD} · ${CHILD}`, `Angesehen: ${CHILD} · ${CHILD}`],
    ["de", "share", "Saved $& {n} [a|b].md.", "$& {n} [a|b].md gespeichert."],
    ["de", "facts", "2026-03-15", "15. März 2026"],
    ["de", "lists", "Share", undefined],
  ] as const;
  for (const [tag, section, english, expected] of cases) {
    assert.equal(translator(tag).phrase(english, section), expected);
  }

  assert.equal(translator("es", "es-MX").phrase("20,000 chats", "lists"), "20,000 chats");
  assert.equal(
    translator("de").list("Ran 3 commands, read 1 file, made 2 edits", "calls"),
    "3 Befehle ausgeführt, 1 Datei gelesen und 2 Änderungen vorgenommen",
  );
});

Deno.test("a language may have more than two plural forms", () => {
  const phrases = { files: { "{n} [file|files]": "{n} [plik|few:pliki|plików]" } };
  const polish = new Translator({ locale: "pl", phrases });
  const shown = ["1 file", "3 files", "5 files"].map((english) => polish.phrase(english, "files"));
  assert.deepEqual(shown, ["1 plik", "3 pliki", "5 plików"]);
});

Deno.test("the first of the browser's languages that we have is chosen, in the reader's variety", () => {
  assert.equal(preferredLanguage(["nl-BE", "fr-BE", "en"]), "fr");
  assert.equal(preferredLanguage(["en-GB", "de"]), "en");
  assert.equal(preferredLanguage(["zh-CN"]), "zh-Hans");
  assert.equal(preferredLanguage(["fi"]), "en");
  assert.equal(localeFor("pt", ["en-US", "pt-PT"]), "pt-PT");
  assert.equal(localeFor("zh-Hans", ["zh-TW"]), "zh-Hans");
});
