// Picks that no run has taken up yet. The browser remembers them, so that every page shows them at once.
import type { Pick } from "../../../lib/taxonomy/picks.ts";
import { ROOT } from "../page/dom.ts";

export interface PendingPick extends Pick {
  /** What the archive showed when the pick was made. */
  was: string[];
  /** Whether it is in a file that was saved. */
  saved?: boolean;
}

/** All pages from the disk may share one storage, so each archive has a key of its own. */
const KEY = `declaude topics ${new URL(ROOT || ".", location.href).pathname}`;

/** Stands in where the browser allows no storage. */
let unstored: Record<string, PendingPick> = {};

/** By the id that ends the name of the chat's page. */
export function pendingPicks(): Record<string, PendingPick> {
  try {
    return JSON.parse(localStorage.getItem(KEY) ?? "null") ?? unstored;
  } catch {
    return unstored;
  }
}

export function storePicks(picks: Record<string, PendingPick>): void {
  unstored = picks;
  try {
    localStorage.setItem(KEY, JSON.stringify(picks));
  } catch {
    // They last as long as this page.
  }
}

export function chatIdIn(url: string): string {
  return /-([0-9a-f]+)\.html$/i.exec(url)?.[1]?.toLowerCase() ?? "";
}

/** The categories to show for a chat that the archive lists as `shown`. A pick ends once a run has changed those. */
export function pickedCategories(id: string, shown: string[]): string[] {
  const { [id]: pick, ...others } = pendingPicks();
  if (!pick) return shown;
  if (pick.was.join() === shown.join() && (!pick.saved || pick.categories.join() !== shown.join())) {
    return pick.categories;
  }

  storePicks(others);
  return shown;
}
