// Visualizer widgets use CSS variables and classes that claude.ai defined around them. These styles stand in for those.

const HUES: Record<string, string> = {
  purple: "#7468d4",
  teal: "#1f9a78",
  coral: "#d9623a",
  pink: "#d0568a",
  gray: "#88857c",
  blue: "#3a84d6",
  green: "#5f9a2c",
  amber: "#c88416",
  red: "#dc4a47",
};
const ROLES = {
  info: "blue",
  accent: "blue",
  success: "green",
  warning: "amber",
  danger: "red",
  pro: "purple",
};

const tint = (hue: string): string => `color-mix(in srgb,${hue} 16%,var(--page))`;
const shade = (hue: string): string => `color-mix(in srgb,${hue} 52%,var(--ink))`;
const grey = (percent: number): string => `color-mix(in srgb,var(--ink) ${percent}%,var(--page))`;

/** A variable's names, old and new, and its value. */
const VARIABLES: [string, string][] = [
  ["color-text-primary text-primary p", "var(--ink)"],
  ["color-text-secondary text-secondary s", grey(74)],
  ["color-text-tertiary text-tertiary text-muted t", grey(62)],
  ["color-background-primary surface-2 surface-3", "var(--page)"],
  ["color-background-secondary surface-1 bg2", grey(5)],
  ["color-background-tertiary surface-0", grey(9)],
  ["color-border-primary border-stronger", grey(42)],
  ["color-border-secondary border-strong b", grey(30)],
  ["color-border-tertiary border", grey(16)],
  ["font-sans", "system-ui,sans-serif"],
  ["font-serif font-voice", "Georgia,serif"],
  ["font-mono", "ui-monospace,monospace"],
  ["border-radius-sm", "4px"],
  ["border-radius-md radius", "8px"],
  ["border-radius-lg", "12px"],
  ["border-radius-xl", "16px"],
  ...Object.entries(ROLES).flatMap(([role, hue]): [string, string][] => [
    [`color-text-${role} text-${role}`, shade(HUES[hue]!)],
    [`color-background-${role} bg-${role}`, tint(HUES[hue]!)],
    [`color-border-${role} border-${role} fill-${role}`, HUES[hue]!],
  ]),
];

const BASE = ":root{--page:#fff;--ink:#24231f;font-family:system-ui,sans-serif}" +
  "@media(prefers-color-scheme:dark){:root{--page:#282724;--ink:#e9e6dd}}" +
  ":where(text:not([fill],[fill] *)){fill:var(--ink)}" +
  // A box's outline would be inherited by the letters inside it.
  ":where(text:not([stroke],[paint-order],[paint-order] *)){stroke:none}" +
  // Safari does not know `context-stroke`, and would draw no arrowhead.
  `[stroke=context-stroke]{stroke:${grey(62)};stroke:context-stroke}` +
  `[fill=context-stroke]{fill:${grey(62)};fill:context-stroke}` +
  `.t,.th{font-size:14px;fill:var(--ink)}.th{font-weight:600}.ts{font-size:12px;fill:${grey(74)}}` +
  `.box{fill:${grey(5)};stroke:${grey(30)}}.arr{fill:none;stroke:${grey(62)};stroke-width:1.5}` +
  `.leader{fill:none;stroke:${grey(62)};stroke-width:.5;stroke-dasharray:3 3}`;

/** The styles that a widget's source calls for. */
export function widgetStyle(source: string): string {
  const used = new Set(source.match(/(?<=var\(\s{0,9})--[\w-]+|\bc-[a-z]+/g));
  const variables = VARIABLES.flatMap(([names, value]) =>
    names.split(" ").filter((name) => used.has(`--${name}`)).map((name) => `--${name}:${value}`)
  );
  const colours = Object.entries(HUES).filter(([name]) => used.has(`c-${name}`)).map(([name, hue]) =>
    `:is(.c-${name},.c-${name}>*):is(rect,circle,ellipse,polygon){fill:${tint(hue)};stroke:${hue}}` +
    `.c-${name}>text,text.c-${name}{fill:${shade(hue)}}`
  );

  // Where a widget marks some of its lines itself, it means the others to be bare.
  const arrows = /marker-end/.test(source) ? "" : ".arr{marker-end:url(#arrow)}";

  return `${BASE}:root{${variables.join(";")}}${colours.join("")}${arrows}`;
}

/** The arrowhead that a widget uses without defining it, in an `<svg>` that takes no room; else nothing. */
export function widgetMarkers(source: string): string {
  const used = /\barr\b|#arrow\b/.test(source);
  if (!used || /\bid\s*=\s*["']?arrow["'\s>]/.test(source)) return "";

  return '<svg width="0" height="0" style="position:absolute" aria-hidden="true">' +
    '<marker id="arrow" viewBox="0 0 12 12" refX="10" refY="6" markerWidth="7" markerHeight="7" orient="auto-start-reverse">' +
    '<path d="M4 1.5l6 4.5-6 4.5" fill="none" stroke="context-stroke" stroke-width="1.7" stroke-linecap="round"/>' +
    "</marker></svg>";
}
