import { fileURLToPath } from "node:url";

/** Writes a committed JSON file that `deno task <task>` makes. With --check it only says if that is stale. */
export function updateGenerated(target: URL, value: unknown, task: string): void {
  const json = JSON.stringify(value, null, 2) + "\n";
  if (!Deno.args.includes("--check")) Deno.writeTextFileSync(target, json);
  else if (Deno.readTextFileSync(target) !== json) {
    console.error(`"${fileURLToPath(target)}" is stale. Run \`deno task ${task}\`.`);
    Deno.exit(1);
  }
}
