/** An account uses a few dozen tools. The limit is for an export that invents a name for every call. */
const MOST_NAMES = 500;

/** Remembers what a function makes of each tool's name, as an export has many calls of few tools. */
export function rememberByName<T>(work: (name: string) => T): (name: string) => T {
  const known = new Map<string, T>();

  return (name) => {
    if (known.size > MOST_NAMES) known.clear();
    return known.getOrInsertComputed(name, work);
  };
}
