import { digest } from "../hash.ts";
import { Failure } from "../errors.ts";
import { lookUp } from "../json.ts";
import { Field } from "./field.ts";
import { PRESETS } from "./presets.ts";
import { readTable } from "./read_table.ts";
import type { Rules, Table } from "./rules.ts";

export function presetTable(name: string): Table | undefined {
  const preset = lookUp(PRESETS, name.toLowerCase());
  const refuse = (_: unknown, cause: string): never => {
    throw new Failure(`Cannot read the preset "${name}": ${cause}`);
  };
  if (preset) return readTable(new Field(preset, "it", [], refuse), (base) => presetTable(base.text())!);
}

export function withFingerprint(table: Table): Rules {
  return { fingerprint: digest(JSON.stringify(table)), ...table };
}

/** As `loadRules` for one of `PRESET_NAMES`, without the code that reads files, which is slow to load. */
export function loadPreset(name: string): Rules {
  return withFingerprint(presetTable(name)!);
}
