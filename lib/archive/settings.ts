import { existsSync } from "node:fs";
import { join } from "node:path";
import { knownZone, systemZone } from "../time.ts";
import { digest } from "../hash.ts";
import { type OutputFile, readTextIfPresent } from "../disk.ts";
import { UsageError } from "../errors.ts";
import { asArray, asObject, asText, prettyJson, tryParse } from "../json.ts";
import { RULES, SETTINGS } from "../state_paths.ts";
import { VERSION } from "../version.ts";
import type { OutputFormat } from "../render/format.ts";
import { loadPreset } from "../taxonomy/load_preset.ts";
import { PRESET_NAMES } from "../taxonomy/presets.ts";
import { printRules } from "../taxonomy/print_rules.ts";
import type { Rules } from "../taxonomy/rules.ts";
import { FORMAT_VERSION, refuseNewer } from "./manifest.ts";
import type { Setup } from "./workshop.ts";

/** How to build an archive. With no inputs, whatever is left out stays as the last run had it. */
export interface ArchiveOptions {
  /** Exports: files, zips or folders. With none, the archive is rebuilt from the sources that it keeps. */
  inputs?: string[];
  /** The archive's folder. */
  output: string;
  /** The time zone to show times in; by default the computer's. */
  zone?: string;
  /** A preset's name, the path of a rules file, or loaded rules. */
  rules?: string | Rules;
  /** What to write; by default what the archive has, and HTML for a new one. */
  formats?: ("html" | "md" | OutputFormat)[];
  /** Whether to write each item's original JSON beside its page. */
  source?: boolean;
  /** False to categorise every chat afresh. */
  cache?: boolean;
  /** How many threads may work; by default one. Formats given as objects always run in this thread. */
  jobs?: number;
  /** Whether to replace files that declaude did not write, or that were edited since. */
  force?: boolean;
}

const CUSTOM = "custom";

function storedSettings(root: string): Record<string, unknown> {
  const stored = asObject(tryParse(readTextIfPresent(join(root, SETTINGS)) ?? ""));
  refuseNewer(root, stored.version);
  return stored;
}

/** The rules that the archive was last built with: a preset's name, or the path of its copy of a rules file. */
export function storedRules(root: string): string {
  const name = asText(storedSettings(root).rules);
  return PRESET_NAMES.includes(name) ? name : existsSync(join(root, RULES)) ? join(root, RULES) : "default";
}

/** Works out a run's settings, and the files that store them for the next. Writes nothing. */
export async function resolveSettings(
  options: ArchiveOptions,
  warn: (message: string) => void,
): Promise<{ setup: Setup; files: OutputFile[] }> {
  const root = options.output;
  const stored = storedSettings(root);
  const rebuilding = !options.inputs?.length;
  const zone = knownZone(options.zone ?? (rebuilding && knownZone(asText(stored.zone)) || systemZone()));
  if (!zone) {
    throw new UsageError(
      `There is no time zone "${options.zone}". Use a name such as Europe/Paris or America/New_York.`,
    );
  }
  const source = options.source ?? (rebuilding && stored.source === true);

  const wanted = options.rules ?? (rebuilding ? storedRules(root) : "default");
  const preset = PRESET_NAMES.find((name) => name === wanted);
  const rules = typeof wanted !== "string"
    ? wanted
    : preset
    ? loadPreset(preset)
    : (await import("../taxonomy/load_rules.ts")).loadRules(wanted);
  if (!options.rules && !rebuilding && storedRules(root) !== "default") {
    warn(
      `This archive goes back to the built-in categories. It had others: to keep them, add --rules ${
        stored.rules === CUSTOM ? "and your rules file" : storedRules(root)
      }.`,
    );
  }

  const had = asArray(stored.formats).filter((name) => name === "html" || name === "md");
  const formats = options.formats ?? (had.length ? had : ["html" as const]);
  const names = formats.map((format) => typeof format === "string" ? format : format.extension);
  // A caller's format is code, which may have changed since the last run in ways that we cannot see.
  const unseen = formats.some((format) => typeof format !== "string") ? crypto.randomUUID() : "";
  const madeWith = `${VERSION} ${
    digest(JSON.stringify([zone, names.toSorted(), source, rules.fingerprint, unseen]))
  }`;

  const settings = prettyJson({
    version: FORMAT_VERSION,
    zone,
    formats: names,
    source,
    rules: preset ?? CUSTOM,
  });
  return {
    setup: { root, zone, rules, formats, source, force: options.force ?? false, madeWith },
    files: [...preset ? [] : [{ path: RULES, content: printRules(rules) }], {
      path: SETTINGS,
      content: `${settings}\n`,
    }],
  };
}
