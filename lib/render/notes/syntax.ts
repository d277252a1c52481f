import { Lexer } from "marked";
import { withoutFences } from "../../text/fences.ts";
import { oneLine, pathToUrl } from "../../text/strings.ts";

/** Blocks set apart by blank lines; empty ones are left out. */
export function blocks(...pieces: (string | false | undefined)[]): string {
  return pieces.filter(Boolean).join("\n\n");
}

/** One line of text that no Markdown dialect, Obsidian's included, reads as markup. */
export function plain(text: string): string {
  return oneLine(text).replace(
    /[\\`*_[\]<>#|$~^{}]|&(?=#?\w+;)|[%=](?=[%=])|^[-+]|(?<=^\d+)[.)](?!\S)/g,
    "\\$&",
  );
}

/** A line by the archive, set apart from anyone's words. */
export function remark(text: string): string {
  return `*${plain(text)}*`;
}

/** A fence that outgrows any run of backticks inside it. */
export function fenced(text: string, language = ""): string {
  const longest = (text.match(/`{3,}/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}${/^[\w+#-]+$/.test(language) ? language : "text"}\n${text.replace(/\n$/, "")}\n${fence}`;
}

/** A callout: collapsed in Obsidian, a quotation elsewhere. Whatever is left open inside ends with it. */
export function callout(kind: string, title: string, body: string): string {
  return `> [!${kind}]- ${plain(title)}${
    body && `\n\n${body}`.replace(/\r\n?|\n/g, "\n> ").replace(/^> $/gm, ">")
  }`;
}

export function webLink(label: string, url: string): string {
  if (!/^(https?:\/\/|mailto:)/i.test(url)) return plain([label, url].filter(Boolean).join(" "));
  const address = oneLine(url).replace(
    /[ <>()\\"`]/g,
    (char) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  return `[${plain(label || url)}](${address})`;
}

export function fileLink(label: string, path: string): string {
  return `[${plain(label)}](${pathToUrl(path)})`;
}

/** What ends each kind of block that runs on past blank lines. */
const OPENERS: [RegExp, string][] = [
  [/^ *(`{3,}|~{3,})/, "$1"],
  [/^ *<(pre|script|style|textarea)/i, "</$1>"],
  [/^ *<!--/, "-->"],
  [/^ *<\?/, "?>"],
  [/^ *<!\[CDATA\[/, "]]>"],
  [/^ *<!/, ">"],
];

/** Markdown byte for byte, followed by whatever it takes to keep it from swallowing what comes next. */
export function selfContained(markdown: string): string {
  if (!/```|~~~|^ {0,3}</m.test(markdown)) return markdown;

  // If a heading put after it is not the last block, something was left open.
  let last: string;
  try {
    last = new Lexer().blockTokens(`${markdown}\n\n# next`.replace(/\r\n?/g, "\n"), []).at(-1)!.raw;
  } catch {
    // Too deeply nested to parse, and so for any reader too.
    return fenced(markdown);
  }

  for (const [opener, closer] of OPENERS) {
    const found = opener.exec(last)?.[0];
    if (found) return `${markdown}${markdown.endsWith("\n") ? "" : "\n"}${found.replace(opener, closer)}`;
  }
  return markdown;
}

const MARKUP = /[\\*<[~|`]|(^|\W)[_#]|\$.*\$|&#?\w+;|[%=]{2}|^( {2}|\t| ?>| ?[-=]+\s*$)/m;

/** What a person typed. It is fenced when, outside its code, it holds anything that Markdown would act on. */
export function asTyped(text: string): string {
  const outsideCode = withoutFences(text).replace(/(?<![`\\])`[^`\n]+`(?!`)/g, "code");
  return MARKUP.test(outsideCode) ? fenced(text) : selfContained(text);
}
