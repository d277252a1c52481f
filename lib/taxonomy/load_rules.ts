import { dirname, isAbsolute, join, resolve } from "node:path";
import { Failure } from "../errors.ts";
import { didYouMean } from "../text/spelling.ts";
import { oneLine } from "../text/strings.ts";
import { type Field, quoted } from "./field.ts";
import { presetTable, withFingerprint } from "./load_preset.ts";
import { PRESET_NAMES } from "./presets.ts";
import { readTable } from "./read_table.ts";
import type { Rules, Table } from "./rules.ts";
import { readRulesFile } from "./rules_file.ts";

function isMissing(file: string): boolean {
  try {
    Deno.statSync(file);
    return false;
  } catch (error) {
    return error instanceof Deno.errors.NotFound;
  }
}

function noSuchRules(name: string): string {
  const advice = didYouMean(name, PRESET_NAMES) || ` The presets are ${PRESET_NAMES.join(" and ")}.`;
  return `there is no such file or preset.${advice}`;
}

function fileTable(file: string, extending: string[]): Table {
  const chain = [...extending, resolve(file)];

  const loadBase = (field: Field): Table => {
    const name = field.text();
    const preset = presetTable(name);
    if (preset) return preset;

    const base = isAbsolute(name) ? name : join(dirname(file), name);
    if (!name || isMissing(base)) field.refuse(`names ${quoted(name)}, but ${noSuchRules(name)}`);
    if (chain.includes(resolve(base))) field.refuse(`names ${quoted(name)}, which leads back to this file`);
    return fileTable(base, chain);
  };

  return readTable(readRulesFile(file), { loadBase });
}

/** Reads a preset by its name, or a rules file. A wrong file throws a `Failure` with the place and the cause. */
export function loadRules(fileOrPreset = "default"): Rules {
  const preset = presetTable(fileOrPreset);
  if (!preset && isMissing(fileOrPreset)) {
    throw new Failure(`Cannot read the rules "${oneLine(fileOrPreset)}": ${noSuchRules(fileOrPreset)}`);
  }
  return withFingerprint(preset ?? fileTable(fileOrPreset, []));
}
