import defaultPreset from "./presets/default.json" with { type: "json" };
import everydayPreset from "./presets/everyday.json" with { type: "json" };

/** The built-in tables: ordinary rules files. */
export const PRESETS: Record<string, unknown> = { default: defaultPreset, everyday: everydayPreset };

/** The names of the built-in rule tables. */
export const PRESET_NAMES: string[] = Object.keys(PRESETS);
