/** Runs Deno in this terminal, and ends this program too if that fails. */
export function runDeno(...args: string[]): void {
  const { success, code } = new Deno.Command(Deno.execPath(), { args, stdout: "inherit", stderr: "inherit" })
    .outputSync();
  if (!success) Deno.exit(code);
}
