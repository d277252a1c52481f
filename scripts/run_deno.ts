import config from "../deno.json" with { type: "json" };

/** The start task's flags: its two permissions, and heap settings that save about a quarter of the memory. */
export const RUNTIME_FLAGS: string[] = config.tasks.start.split(" ").filter((word) => word.startsWith("--"));

/** Runs Deno in this terminal, and ends this program too if that fails. */
export function runDeno(...args: string[]): void {
  const { success, code } = new Deno.Command(Deno.execPath(), { args, stdout: "inherit", stderr: "inherit" })
    .outputSync();
  if (!success) Deno.exit(code);
}
