import { type Html, markup } from "../../../templates/html.ts";
import { monthName } from "../../base/clock.ts";
import type { OutputFile } from "../../base/output_file.ts";
import { counted, grouped } from "../../base/strings.ts";
import type { Entry } from "../../model/entry.ts";
import { hasBits } from "../../search/filters.ts";
import { activityChart } from "./activity_chart.ts";
import { listPage, pageUrl, periodOf, searchBox } from "./frame.ts";
import { rowGroups } from "./row_groups.ts";
import { monthOf, type Topic, topicsOf } from "./topics.ts";

const TIPS = [
  ['"exact phrase"', "these words, whole and in this order"],
  ["-word", "leave out chats that hold the word"],
  ["from:me", "only in what you wrote; also from:claude"],
  ["has:attachment", "also has:artifact and has:code"],
  ["category:Python", "only that category"],
  ["after:2025-06", "also before: and during:, with a year, month or day"],
];

const PAPERCLIP =
  markup`<svg class="paperclip" role="img" aria-label="Has attachments"><use href="#paperclip"/></svg>`;

function table(chats: Entry[], topics: Topic[]): Html {
  const numbers = new Map(topics.map(({ name }, at) => [name, at]));
  const row = (chat: Entry): Html => {
    // For the page's script: what the chat has, then its categories' places among the chips.
    const facts = [hasBits(chat), ...chat.categories.map((name) => numbers.get(name))].join(" ");
    const link = markup`<a href="${pageUrl(chat)}" dir="auto">${chat.title}</a>${
      chat.hasUploads && PAPERCLIP
    }`;
    const categories = markup`<td class="categories">${chat.categories.join(", ")}</td>`;
    return markup`<tr data-facts="${facts}"><td>${chat.day}</td><td>${link}</td>${categories}</tr>\n`;
  };
  const bodies = rowGroups(chats, monthOf).map(({ heading, rows }) =>
    markup`<tbody style="--rows:${rows.length}">
      ${
      heading !== undefined &&
      markup`<tr class="month"><th colspan="3" scope="rowgroup">${monthName(heading)}</th></tr>`
    }
      ${rows.map(row)}
    </tbody>`
  );
  return markup`<table id="chats" class="chat-table" aria-label="Chats">
    <thead><tr><th>Date</th><th>Title</th><th>Categories</th></tr></thead>
    ${bodies}
  </table>`;
}

/** The page that opens the archive: the search box and a table of every chat, newest first. */
export function indexPage(chats: Entry[]): OutputFile {
  const topics = topicsOf(chats);
  const chips = topics.map(({ name, count, hue }) =>
    markup`<button type="button" class="chip ${hue}" value="${name}" aria-pressed="false">${name}
      <small>${grouped(count)}</small></button>`
  );
  const body =
    markup`<noscript><p class="lists-note">Turn JavaScript on to search, sort and filter.</p></noscript>
    <div class="needs-script" role="search">
      ${searchBox("Search everything")}
      <details class="search-tips">
        <summary>Search tips</summary>
        <dl>${
      TIPS.map(([example, meaning]) => markup`<dt><code>${example}</code></dt><dd>${meaning}</dd>`)
    }</dl>
      </details>
      <div class="chips" role="group" aria-label="Categories">${chips}</div>
      ${activityChart(chats, topics)}
      <div class="list-status">
        <p id="status" role="status"></p>
        <button type="button" id="clear" class="text-button" hidden>Clear</button>
        <select id="order" aria-label="Order of results" hidden>
          <option value="">Best match</option>
          <option value="-date">Newest first</option>
          <option value="date">Oldest first</option>
        </select>
      </div>
    </div>
    <ol id="results" class="results" aria-label="Results" hidden></ol>
    <button type="button" id="more" class="chip more-results" hidden>More results</button>
    <svg class="unseen" aria-hidden="true"><symbol id="paperclip" viewBox="0 0 24 24">
      <path d="M16 7v9a4 4 0 0 1-8 0V6a2.6 2.6 0 0 1 5.2 0v9.5a1.2 1.2 0 0 1-2.4 0V8" transform="rotate(35 12 12)"/>
    </symbol></svg>
    ${table(chats, topics)}`;
  const lead = chats.length
    ? [counted(chats.length, "chat"), periodOf(chats)].filter(Boolean).join(" · ")
    : "This archive holds no chats.";
  return listPage({
    path: "index.html",
    title: "Your Claude archive",
    lead,
    script: "assets/index.js",
    body,
  });
}
