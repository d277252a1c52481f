import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** Writes a committed file that `deno task <task>` makes. With --check, a stale file fails the task instead. */
export function updateGeneratedText(target: URL, text: string, task: string): void {
  if (!Deno.args.includes("--check")) return Deno.writeTextFileSync(target, text);
  if (existsSync(target) && Deno.readTextFileSync(target) === text) return;

  console.error(`"${fileURLToPath(target)}" is stale. Run \`deno task ${task}\`.`);
  Deno.exitCode = 1;
}

/** The same for a JSON file. */
export function updateGenerated(target: URL, value: unknown, task: string): void {
  updateGeneratedText(target, JSON.stringify(value, null, 2) + "\n", task);
}
