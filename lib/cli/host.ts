/** What the program learns from its environment, before it gives up the permission to read that. */
export interface Host {
  /** The person's home folder; undefined when the program may not ask for it. */
  home?: string;
  /** Whether it was started outside a shell, as by a double-click, so that its window closes when it ends. */
  hasOwnWindow?: boolean;
}

/** Every environment variable that the program reads. */
export const HOST_VARIABLES = ["HOME", "USERPROFILE", "SHLVL", "PROMPT", "PATHEXT"] as const;

export type Environment = Partial<Record<typeof HOST_VARIABLES[number], string>>;

/** Unix shells count themselves in SHLVL, cmd sets PROMPT, and PowerShell adds .CPL to PATHEXT. */
function isInShell({ SHLVL, PROMPT, PATHEXT = "" }: Environment): boolean {
  return Number(SHLVL) > 0 || PROMPT !== undefined || /\.cpl\b/i.test(PATHEXT);
}

export function hostOf(environment: Environment, system: string): Host {
  const home = system === "windows" ? environment.USERPROFILE : environment.HOME;
  return { home: home || undefined, hasOwnWindow: !isInShell(environment) };
}

/** Never makes Deno ask for a permission: without it, the host is unknown. */
export function readHost(): Host {
  const mayRead = (variable: string): boolean =>
    Deno.permissions.querySync({ name: "env", variable }).state === "granted";
  if (!HOST_VARIABLES.every(mayRead)) return {};

  const environment = Object.fromEntries(HOST_VARIABLES.map((name) => [name, Deno.env.get(name)]));
  return hostOf(environment, Deno.build.os);
}
