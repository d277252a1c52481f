import { type Content, type Html, markup } from "../../markup/html.ts";
import { firstWords } from "../../text/strings.ts";
import type { Chart } from "../../model/types.ts";
import { extent, px, roundStep } from "./scale.ts";

const [WIDTH, HEIGHT] = [640, 300];
const [LEFT, RIGHT, TOP, BOTTOM] = [64, 628, 14, 268];
const COLOURS = 6;
const MAGNITUDES = [[1e12, "T"], [1e9, "B"], [1e6, "M"], [1e3, "k"]] as const;

function tickLabel(value: number): string {
  const [unit, suffix] = MAGNITUDES.find(([unit]) => Math.abs(value) >= Math.max(unit, 1e4)) ?? [1, ""];
  return `${Number((value / unit).toPrecision(10))}${suffix}`;
}

/** Keeps a value where arithmetic on it neither overflows nor vanishes. */
function drawable(value: number): number {
  return Math.abs(value) < 1e-100 ? 0 : Math.max(-1e100, Math.min(value, 1e100));
}

/** Round values that span the data. Bars start from zero, or their lengths would mislead. */
function ticksOf({ series, style }: Chart): number[] {
  const values = series.flatMap(({ values }) => values).filter((value) => value !== null).map(drawable);
  let [low, high] = extent(style === "bar" || values.length === 0 ? [0, ...values] : values);
  if (high - low <= Math.abs(high) * 1e-9) {
    [low, high] = [Math.min(low, 0), Math.max(high, 0) + Number(!high)];
  }
  const step = roundStep(high / 3 - low / 3);
  const first = Math.floor(low / step);
  return Array.from({ length: Math.ceil(high / step) - first + 1 }, (_, at) => (first + at) * step);
}

export function chartHtml(chart: Chart): Html {
  const { labels, series, style, unit } = chart;
  const ticks = ticksOf(chart);
  const band = (RIGHT - LEFT) / labels.length;
  const x = (at: number): number => px(LEFT + band * (at + 0.5));
  const y = (value: number): number =>
    px(BOTTOM - (drawable(value) - ticks[0]!) / (ticks.at(-1)! - ticks[0]!) * (BOTTOM - TOP));
  const barWidth = Math.min(band * 0.72 / series.length, 56);

  const mark = (value: number, at: number, index: number): Html => {
    const tip = markup`<title>${labels[at]}: ${value}</title>`;
    if (style !== "bar") {
      return markup`<circle cx="${x(at)}" cy="${y(value)}" r="${band < 12 ? 2 : 4}">${tip}</circle>`;
    }
    const left = px(x(at) + barWidth * (index - series.length / 2));
    return markup`<path d="M${left} ${y(0)}V${y(value)}h${px(barWidth * 0.92) || 0.1}V${
      y(0)
    }z">${tip}</path>`;
  };
  const line = (values: (number | null)[]): string =>
    values.map((value, at) =>
      value === null ? "" : `${(values[at - 1] ?? null) === null ? "M" : "L"}${x(at)} ${y(value)}`
    )
      .join("");
  const drawn = series.map(({ values }, index) =>
    markup`<g class="series-${index % COLOURS}">${
      style === "line" && markup`<path class="line" d="${line(values)}"/>`
    }${values.map((value, at) => value !== null && mark(value, at, index))}</g>`
  );
  const grid = ticks.map((tick) =>
    markup`<path class="rule" d="M${LEFT} ${y(tick)}H${RIGHT}"/><text x="${LEFT - 8}" y="${
      y(tick)
    }" dy=".35em" text-anchor="end">${tickLabel(tick)}</text>`
  );
  // Labels are thinned out until each has room for a few letters.
  const every = Math.ceil(44 / band);
  const names = labels.map((label, at): Content =>
    at % every === 0 &&
    markup`<text x="${x(at)}" y="${HEIGHT - 10}" text-anchor="middle">${
      firstWords(label, Math.floor(band * every / 8))
    }</text>`
  );
  const legend = series.map(({ name }, index) =>
    name && markup` <span class="series-${index % COLOURS}">${name}</span>`
  );
  return markup`<p class="legend"><small>${unit}</small>${legend}</p>
    <svg class="plot" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="A ${style} chart; its numbers follow">${grid}${names}${drawn}</svg>`;
}
