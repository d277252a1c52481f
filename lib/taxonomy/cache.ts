import { readTextIfPresent, replaceFile } from "../disk.ts";
import { Failure } from "../errors.ts";
import { asObject, isObject, isStrings, tryParse } from "../json.ts";
import { compareText } from "../text/strings.ts";
import { loadPreset } from "./load_preset.ts";
import type { Rules } from "./rules.ts";

const VERSION = 1;

/** Each conversation's categories, by its id. */
export type Cache = Map<string, string[]>;

/**
 * Reads a `taxonomy_cache.json`. It counts as empty when it is absent, damaged or made by other rules.
 * One without a fingerprint counts as made by the built-in rules.
 */
export function loadCache(path: string, rules: Rules, warn: (message: string) => void = console.warn): Cache {
  const text = readTextIfPresent(path);
  if (text === undefined) return new Map();
  const { version, fingerprint, categories } = asObject(tryParse(text));
  if (typeof version === "number" && version > VERSION) {
    throw new Failure(
      `Cannot read "${path}": a newer declaude wrote it (version ${version}). Upgrade declaude.`,
    );
  }
  const entries = Object.entries(asObject(categories));
  const sound = entries.filter((entry): entry is [string, string[]] =>
    isStrings(entry[1]) && entry[1].length > 0
  );
  if (!isObject(categories) || sound.length < entries.length) {
    warn(`"${path}" is damaged, and is being rebuilt.`);
  }
  return new Map((fingerprint ?? loadPreset("default").fingerprint) === rules.fingerprint ? sound : []);
}

/** Writes a `taxonomy_cache.json`, one conversation to a line, unless it already says the same. */
export function saveCache(path: string, rules: Rules, cache: Cache, draft?: string): void {
  const lines = [...cache].sort(([a], [b]) => compareText(a, b))
    .map(([uuid, names]) => `\n    ${JSON.stringify(uuid)}: ${JSON.stringify(names)}`);
  const text = `{\n  "version": ${VERSION},\n  "fingerprint": ${JSON.stringify(rules.fingerprint)},\n` +
    `  "categories": {${lines.join(",")}\n  }\n}\n`;
  const before = readTextIfPresent(path);
  if (text !== before) replaceFile(path, text, { draft, durable: before !== undefined });
}
