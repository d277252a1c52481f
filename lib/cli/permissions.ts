import { parse, resolve } from "node:path";

const NOT_NEEDED = ["net", "run", "ffi", "env", "sys"] as const;

/** Whether a Windows path leads to another computer: `\\server\share`, or a drive mapped to one. */
function isOnNetwork(path: string): boolean {
  const isShare = (root: string): boolean => /^\\\\(?![?.]\\[a-z]:)/i.test(root);
  const { root } = parse(resolve(path));
  try {
    return isShare(root) || isShare(Deno.realPathSync(root));
  } catch {
    return false;
  }
}

/** Deno opens a Windows network folder only for a program that has every permission. */
function needsEveryPermission(args: string[]): boolean {
  if (Deno.build.os !== "windows") return false;
  if (NOT_NEEDED.some((name) => Deno.permissions.querySync({ name }).state !== "granted")) return false;

  const paths = args.map((arg) => arg.replace(/^--[\w-]+=/, ""));
  return [".", ...paths].some(isOnNetwork);
}

/** Gives up all but read and write before any private chat is opened. Workers inherit the result. */
export function dropPermissions(args: string[]): void {
  if (needsEveryPermission(args)) {
    console.error("Warning: declaude keeps the permissions of -A, which Deno requires for a network folder.");
    return;
  }
  for (const name of NOT_NEEDED) Deno.permissions.revokeSync({ name });
}
