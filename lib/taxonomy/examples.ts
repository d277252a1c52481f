import { type Path, properKey } from "./field.ts";

const WHOLE_FILE = '{"categories": [{"name": "Baking", "keywords": ["sourdough", "rye"]}]}';

/** A right use of each key that does not take a plain list of keywords. */
const EXAMPLES: Record<string, string> = {
  extends: '"extends": "everyday"',
  remove: '"extends": "default", "remove": ["NATS"]',
  select: '"select": "score"',
  guess: '"guess": true',
  votes: '"votes": {"title": 3, "later_message": 1}',
  fallback: '"fallback": "Other"',
  overrides: '"overrides": {"0a1b2c3d": ["Baking"]}',
  languages: '"languages": {"ita": {"common_words": "il, di, che", "categories": {"Baking": "pane, forno"}}}',
  endings: '"endings": {"ing, ed": ["e", ""]}',
  rank: '"rank": 1',
  min_score: '"min_score": 2',
  min_share: '"min_share": 0.5',
  unless: '"keywords": ["jam"], "unless": {"jam": ["printer"]}',
  patterns: '"patterns": ["sour ?dough", "\\\\d+ grams"]',
  yields_to: '"yields_to": ["Baking"]',
};

/** The cause of a refusal, followed by a small right example of the innermost key in `path` that has one. */
export function withExample(cause: string, path: Path): string {
  const key = path.map((step) => properKey(String(step), Object.keys(EXAMPLES))).findLast(Boolean);
  return `${cause}${/[.?]$/.test(cause) ? "" : "."} For example: ${key ? EXAMPLES[key] : WHOLE_FILE}`;
}
