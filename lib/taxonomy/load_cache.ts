import { existsSync } from "node:fs";
import { Failure } from "../errors.ts";
import { type Cache, cacheFileOf, isMadeBy } from "./cache.ts";
import type { Rules } from "./rules.ts";
import { readRulesFile } from "./rules_file.ts";

/** A file's JSON, read as leniently as a rules file; undefined when even that fails. */
export function readEditedJson(path: string): unknown {
  try {
    return readRulesFile(path).value;
  } catch (error) {
    if (error instanceof Failure) return undefined;
    throw error;
  }
}

/**
 * Reads a `taxonomy_cache.json`. It counts as empty when it is absent, damaged or made by other rules.
 * One without a fingerprint counts as made by the built-in rules.
 */
export function loadCache(path: string, rules: Rules, warn: (message: string) => void = console.warn): Cache {
  if (!existsSync(path)) return new Map();

  const file = cacheFileOf(readEditedJson(path), path);
  if (file.damaged) warn(`"${path}" is damaged, and is being rebuilt.`);
  return isMadeBy(file, rules) ? file.entries : new Map();
}
