// Categories that a person picks on a page reach the next run as a file in the archive's folder.

export const PICKS_NAME = "topic-overrides.json";
/** A browser numbers a file that is saved twice. */
export const PICKS_FILE = /^topic-overrides.*\.json$/i;

export interface Pick {
  categories: string[];
  /** When it was made, in milliseconds since 1970. The latest pick for a chat holds. */
  at: number;
}

/** The file's content. It has one chat to a line, by the id that ends its page's name, so that `forget` can take one out. */
export function picksFileText(choices: string[], picks: Record<string, Pick>): string {
  const lines = Object.entries(picks).map(([id, { categories, at }]) =>
    `\n    ${JSON.stringify(id)}: ${JSON.stringify({ categories, at })}`
  );
  return `{\n  "choices": ${JSON.stringify(choices)},\n  "overrides": {${lines.join(",")}\n  }\n}\n`;
}
