import { asArray, asObject, asObjects, asText } from "../../json.ts";
import type { Presenter } from "./view.ts";

function finite(value: unknown): number | null {
  const number = parseFloat(asText(value));
  return Number.isFinite(number) ? number : null;
}

export const chart: Presenter = ({ input }) => {
  const series = asObjects(input.series).map((line) => ({
    name: asText(line.name),
    values: asArray(line.values).map(finite),
  }));
  const named = asArray(asObject(input.x_axis).data).map(asText);
  const length = Math.max(named.length, ...series.map(({ values }) => values.length));
  const labels = Array.from({ length }, (_, at) => named[at] ?? String(at + 1));
  const style = input.style === "line" || input.style === "scatter" ? input.style : "bar";
  const drawable = series.some(({ values }) => values.some((value) => value !== null));
  return {
    summary: `Chart: ${asText(input.title)}`,
    answer: true,
    drawn: ["style", "title", "series", "x_axis", "y_axis"],
    parts: drawable
      ? [{ type: "chart", chart: { style, labels, series, unit: asText(asObject(input.y_axis).title) } }]
      : [],
  };
};
