import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The path in the environment variable, else the first command on the PATH, else the first usual place. */
export function findProgram(variable: string, commands: string[], places: string[] = []): string | undefined {
  const folders = Deno.env.get("PATH")?.split(delimiter) ?? [];
  const onPath = folders.flatMap((folder) => commands.map((command) => join(folder, command)));
  return [Deno.env.get(variable), ...onPath, ...places].find((path) => path && existsSync(path));
}
