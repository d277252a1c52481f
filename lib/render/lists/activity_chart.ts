import { type Content, type Html, markup } from "../../markup/html.ts";
import { monthName } from "../../time.ts";
import { counted } from "../../text/strings.ts";
import type { Entry } from "../../model/entry.ts";
import { monthOf, monthsOf, percent, type Topic } from "./topics.ts";

/** Labels beneath a row of months: each month's name while there is room, else the years. */
export function monthAxis(months: string[]): Html {
  const byMonth = months.length <= 12;
  const labels = [...Map.groupBy(months, (month) => byMonth ? month : month.slice(0, 4))].map((
    [period, { length }],
  ) => {
    const label = byMonth ? monthName(period).slice(0, 3) : length / months.length > 0.08 && period;
    return markup`<span style="flex:${length}">${label}</span>`;
  });
  return markup`<div class="month-axis ${byMonth && "by-month"}" aria-hidden="true">${labels}</div>`;
}

/** Chats by month and category. A bar filters by its month, a stripe also by its category. */
export function activityChart(chats: Entry[], topics: Topic[]): Content {
  const months = monthsOf(chats);
  if (months.length < 2) return null;

  const byMonth = Map.groupBy(chats, monthOf);
  const countIn = (month: string): number => byMonth.get(month)?.length ?? 0;
  const most = Math.max(...months.map(countIn));

  const bars = months.map((month) => {
    if (!countIn(month)) return markup`<span></span>`;

    const stripes = topics.map(({ name, hue, months }, at) => {
      const count = months.get(month);
      return count !== undefined &&
        markup`<i class="${hue}" style="flex:${count}" data-topic="${at}" title="${name}, ${
          monthName(month)
        }: ${counted(count, "chat")}"></i>`;
    });

    const label = `${monthName(month)}: ${counted(countIn(month), "chat")}`;
    return markup`<button type="button" data-month="${month}" title="${label}" aria-label="${label}"
      aria-pressed="false"><span style="height:${percent(countIn(month), most)}">${stripes}</span></button>`;
  });

  return markup`<div class="activity" style="--months:${months.length}">
    <div class="activity-bars" role="toolbar" aria-label="Chats by month">${bars}</div>
    ${monthAxis(months)}
  </div>`;
}
