import { type Content, markup } from "../../markup/html.ts";
import type { Part } from "../../model/types.ts";
import { extent, px, roundStep } from "./scale.ts";

const [WIDTH, HEIGHT, MARGIN] = [640, 280, 44];
const METRES_PER_DEGREE = 111_195;

type Place = Extract<Part, { type: "map" }>["places"][number];

/** The places' numbers as a table with a header row. */
export function placeRows(places: Place[]): string[][] {
  const degrees = (value: number): string => Number.isFinite(value) ? String(value) : "unknown";
  return [
    ["Place", "Latitude", "Longitude"],
    ...places.map(({ latitude, longitude }, at) => [String(at + 1), degrees(latitude), degrees(longitude)]),
  ];
}

/** Where places lie from each other, numbered as in their list. There is no base map: that needs a network. */
export function mapHtml(places: Place[]): Content {
  const known = places.map((place, at) => ({ ...place, number: at + 1 }))
    .filter(({ latitude, longitude }) => Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180);
  if (known.length < 2) return null;
  const [south, north] = extent(known.map(({ latitude }) => latitude));
  const narrowing = Math.cos((south + north) / 2 * Math.PI / 180);
  // Measured from the first place, so that places on both sides of the date line stay together.
  const eastward = known.map(({ longitude }) =>
    ((longitude - known[0]!.longitude + 540) % 360 - 180) * narrowing
  );
  const [west, east] = extent(eastward);
  const degreesPerPixel = Math.max(
    (east - west) / (WIDTH - 2 * MARGIN),
    (north - south) / (HEIGHT - 2 * MARGIN),
    1e-5,
  );
  const pins = known.map(({ latitude, number }, at) => {
    const x = px(WIDTH / 2 + (eastward[at]! - (west + east) / 2) / degreesPerPixel);
    const y = px(HEIGHT / 2 - (latitude - (south + north) / 2) / degreesPerPixel);
    return markup`<g class="pin" transform="translate(${x} ${y})"><circle r="13"/><text dy=".35em">${number}</text></g>`;
  });
  const metresPerPixel = degreesPerPixel * METRES_PER_DEGREE;
  const metres = roundStep(metresPerPixel * 120);
  return markup`<svg class="plot map" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="Where the places lie from each other">
    <path class="ruler" d="M14 ${HEIGHT - 18}v6h${px(metres / metresPerPixel)}v-6"/>
    <text x="20" y="${HEIGHT - 18}">${metres >= 1000 ? `${metres / 1000} km` : `${metres} m`}</text>
    <text x="${WIDTH - 14}" y="26" text-anchor="end">N ↑</text>${pins}</svg>`;
}
