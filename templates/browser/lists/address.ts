// Keeps a list page's state in its address. WebKit throws an error on the 101st change within 30 seconds (10 in
// newer versions), so after a quick burst the changes are spaced out.

const PERIOD = 30_000;
const BURST = 50;
const SPACING = 1000;

/** When the address was changed within the last period, oldest first. */
let changes: number[] = [];
/** The change that is waiting for its turn. */
let waiting: { url: string; step: boolean } | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

export function inAddress(name: string): string {
  return new URLSearchParams(location.search).get(name) ?? "";
}

function dropWaiting(): void {
  clearTimeout(timer);
  waiting = undefined;
}

function writeWaiting(): void {
  if (!waiting) return;

  const { url, step } = waiting;
  dropWaiting();
  changes.push(performance.now());
  history[step ? "pushState" : "replaceState"](null, "", url);
}

/** Puts the state in the address, at once or within a second. Back undoes a `step`. */
export function writeAddress(state: Record<string, string>, { step = false } = {}): void {
  const query = new URLSearchParams(Object.entries(state).filter(([, value]) => value)).toString();
  waiting = { url: location.pathname + (query && `?${query}`), step: step || Boolean(waiting?.step) };

  const now = performance.now();
  changes = changes.filter((time) => time > now - PERIOD);
  clearTimeout(timer);
  if (changes.length < BURST) writeWaiting();
  else timer = setTimeout(writeWaiting, changes.at(-1)! + SPACING - now);
}

/** Stores something with the current history entry, for when the person comes back to it. */
export function noteOnEntry(state: object): void {
  history.replaceState(state, "");
}

// Back from a link must find the address up to date, and Back itself must not be overwritten.
addEventListener("click", ({ target }) => (target as Element).closest("a") && writeWaiting(), true);
addEventListener("popstate", dropWaiting);
