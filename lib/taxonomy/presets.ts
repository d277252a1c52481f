import defaultPreset from "./presets/default.json" with { type: "json" };
import everydayPreset from "./presets/everyday.json" with { type: "json" };

/** The built-in tables: ordinary rules files. */
export const PRESETS: Record<string, unknown> = { default: defaultPreset, everyday: everydayPreset };
