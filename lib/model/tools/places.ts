import { asObjects, asText, type JsonObject } from "../../json.ts";
import { optional } from "../parts.ts";
import type { Part } from "../types.ts";
import type { Presenter } from "./view.ts";

export const places: Presenter = ({ input }) => {
  const locations = [
    ...asObjects(input.locations),
    ...asObjects(input.days).flatMap((day, at) => {
      const name = [`Day ${asText(day.day_number) || at + 1}`, asText(day.title)].filter(Boolean).join(": ");
      return asObjects(day.locations).map((place): JsonObject => ({ day: name, ...place }));
    }),
  ];
  const points = locations.map(({ latitude, longitude }) => ({
    latitude: parseFloat(asText(latitude)),
    longitude: parseFloat(asText(longitude)),
  }));
  const items = locations.map((place, at) => {
    const { latitude, longitude } = points[at]!;
    const url = `https://www.openstreetmap.org/?mlat=${latitude}&mlon=${longitude}&zoom=16`;
    const detail = [place.day, place.arrival_time, place.address, place.notes].map(asText).filter(Boolean)
      .join("\n");
    return { text: asText(place.name), detail, url: Number.isFinite(latitude + longitude) ? url : undefined };
  });
  const drawn: Part[] = [{ type: "map", places: points }, { type: "list", style: "steps", items }];
  return {
    summary: `Places: ${asText(input.title) || "map"}`,
    answer: true,
    drawn: ["title", "narrative", "locations"],
    parts: [...optional("text", asText(input.narrative)), ...(items.length ? drawn : [])],
  };
};
