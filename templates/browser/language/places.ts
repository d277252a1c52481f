// Where the pages' own words stand. Nothing else is translated, so a chat's text stays as it is even where it
// equals one of our phrases. A place that holds our words at one time and a chat's at another has a test.
import { ROOT, sourceIn } from "../page/dom.ts";
import { englishIn } from "./english.ts";
import { CHILD } from "./phrases.ts";

export interface Place {
  selector: string;
  /** The section of a language's file that its phrases are in. */
  section: string;
  /** These are translated, in place of the element's own text. */
  attributes?: string[];
  /** How several phrases are joined there: see `Translator`. */
  joined?: "row" | "list";
  isOurs?(element: Element): boolean;
}

const LABELS = ["aria-label", "title", "placeholder"];

function text(section: string, selector: string, more: Partial<Place> = {}): Place {
  return { section, selector, ...more };
}

function labels(section: string, selector: string, more: Partial<Place> = {}): Place {
  return { section, selector, attributes: LABELS, ...more };
}

const has = (selector: string) => (): boolean => document.querySelector(selector) !== null;

/** A table that is sorted by category has the categories' names as its headings. */
function isMonthHeading(heading: Element): boolean {
  return !heading.closest("table")!.tHead!.rows[0]!.cells[2]!.ariaSort;
}

/** A tool that we know nothing of is called by its own name, and its call opens with that name. */
function isKnownTool(line: Element): boolean {
  const first = line.nextElementSibling;
  return line.localName !== "summary" || !first?.matches(".plain") || !first.textContent.startsWith("tool: ");
}

/** Other tools label a long argument with its name. */
function isInShellCall(label: Element): boolean {
  return label.closest(".tool")!.querySelector(":scope > summary + .label + .code [data-language=bash]") !==
    null;
}

/** A named upload shows its name and length. A nameless one shows a label of ours and its first words. */
function isNamedUpload(part: Element): boolean {
  const upload = part.closest(".upload")!;
  const detail = englishIn(upload.querySelector("small"));
  return /^[\d,]+ lines?$/.test(detail) && sourceIn(upload).trim().replace(/\s+/g, " ") !== detail;
}

function isInCard(label: string): Place["isOurs"] {
  return (part) => englishIn(part.closest(".widget")!.querySelector(".caption")).split(":")[0] === label;
}

/** In these documents, we name each section that is not a file. */
function isOwnHeading(heading: Element): boolean {
  const folder = location.href.slice(new URL(ROOT || ".", location.href).href.length).split("/")[0]!;
  return ["projects", "memories", "reflections"].includes(folder) &&
    !heading.parentElement!.querySelector(":scope > .file");
}

/** A deck's slides are numbered, while a canvas's boards have names. */
function isDeckSlide(heading: Element): boolean {
  const next = heading.nextElementSibling;
  return Boolean(next?.matches('[data-name*="/slides/"]')) || englishIn(next).startsWith("This slide");
}

/** The outline quotes prompts and headings, and has a label of ours for a prompt without words. */
function isOwnOutlineEntry(link: Element): boolean {
  const target = document.getElementById(link.getAttribute("href")!.slice(1));
  const heading = target?.querySelector(":scope.chapter > h2");
  return heading ? isOwnHeading(heading) : !target?.querySelector(":scope > .typed, b");
}

/** A link that opens its line names a version. A later one is the title of the file that was copied. */
function isVersionLink(link: Element): boolean {
  return englishIn(link.parentElement).startsWith(CHILD);
}

const EVERY_PAGE: Place[] = [
  text("frame", ".site a"),
  labels("frame", ".site nav, .site select"),
  { section: "frame", selector: ".site optgroup", attributes: ["label"] },
  text("topics", ".change-topics, .picks-bar > *, .picker legend, .picker > button"),
  labels("topics", ".change-row-topics, .picker"),
];

export const LIST_PLACES: Place[] = [
  ...EVERY_PAGE,
  text("frame", "title, .lists > h1"),
  text("lists", ".lists-lead, .item-card > small", { joined: "row" }),
  text("lists", ".lists-note, .lists section > h2, .totals dt, .totals dd, .chips small, .trends small"),
  text("lists", ".ranking b, .ranking p, .ranking small, .calendar figcaption"),
  text("lists", ".by-month > span, .calendar text, .calendar title"),
  text("lists", ".chips button", { isOurs: has(".file-cards") }),
  text("lists", ".chat-table > thead th, .chat-table > thead button"),
  text("lists", ".month > th", { isOurs: isMonthHeading }),
  labels("lists", ".chips, .chat-table, .activity-bars, [data-month], [data-topic], .paperclip"),
  labels("lists", ".trend, .trend > i, .calendar > svg"),

  text("search", ".search-tips summary, .search-tips dd, .list-status option, #clear, #more"),
  text("search", "#status", { joined: "row" }),
  // A suggested query is followed by a question mark.
  text("search", "#status > button", { isOurs: (button) => !button.nextSibling?.textContent }),
  text("search", ".results .missing, .results .where.label"),
  text("facts", ".results small > span:not([class])"),
  labels("search", "#query, .list-status select, #results"),
];

export const ITEM_PLACES: Place[] = [
  ...EVERY_PAGE,
  text("facts", ".title > .facts > span, time"),
  text(
    "page",
    ".title > .links > a:not(.topic), .about > summary > h2, .contents > summary, .origins > span",
  ),
  text("page", ".message > header > h2, .thinking > summary > b, p.thinking > b, .unclip span"),
  text("page", ".injected > summary, .unknown > summary, .earlier > summary > b, .earlier > summary span"),
  text("page", ".title .earlier > .label, .sources > p, .alert-title, .diagram summary, .source > summary"),
  text("page", ".outline summary, .related > h2, .neighbours small, main > .unseen[role=status]"),
  text("page", ".upload > summary > b", { isOurs: (name) => !isNamedUpload(name) }),
  labels("page", ".switch, .switch > button, .copy, .outline, .related, .neighbours, .origins"),
  labels("page", ".prose li input, .footnotes, .footnotes a[aria-label], sup > a[href^='#note-'], svg.plot"),
  { section: "page", selector: ".copy", attributes: ["data-outcome"] },
  { section: "page", selector: ".diagram img", attributes: ["alt"] },
  text("notes", "p.note:not(.stage > *, .diagram > *)"),

  text("documents", ".chapter > h2", { isOurs: isOwnHeading }),
  text("documents", ".deck-slide > h3", { isOurs: isDeckSlide }),
  text("documents", ".outline a", { isOurs: isOwnOutlineEntry }),
  text("documents", "h2.group, .current-version > h2, .assets > summary, .other-version > summary"),
  text("documents", ".docs-text > .label > a, .frame-comment > header > *, .frame-comment > .label"),

  text("tools", ".tool > summary, p.tool", { isOurs: isKnownTool }),
  text("tools", ".tool .label:has(+ .code):not(.change > *)", { isOurs: isInShellCall }),
  text("tools", "em.failed, .items > li > details > summary"),
  text("calls", ".run > summary", { joined: "list" }),
  text("cards", ".widget > .caption, .widget > .spoiler > summary, .plot.map + .source th"),
  text("cards", ".widget > .part", { isOurs: isInCard("Recipe") }),
  text("cards", ".widget > .numbers th", { isOurs: isInCard("Weather") }),

  text("files", ".file > details > summary > small, .built > p > small, .chip > small", { joined: "row" }),
  text("files", ".upload > summary > small", { isOurs: isNamedUpload }),
  text("unnamed", ".human > .missing > b"),
  text("files", ".save, .offer > button, .actions > a, .actions > button, .remark > a"),
  text("files", ".outdated > a, .chip > small > a:last-child, .change > .label"),
  text("files", ".change > .label > a:first-child", { isOurs: isVersionLink }),
  text("files", ".remark, .outdated", { joined: "row" }),
  labels("sandbox", ".stage > iframe", { isOurs: (frame) => !frame.closest(".file, .widget") }),
  text("sandbox", ".controls > *, .stage > .note, .offer > small"),
  text("sandbox", ".remark > span, .diagram > .note", { joined: "row" }),
  text("share", ".share > summary, .share-menu > *"),
];
