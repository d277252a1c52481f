// Builds dist/declaude.js.
import { bundleTo } from "./run_deno.ts";

bundleTo("dist/declaude.js");
