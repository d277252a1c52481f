// The accounts whose chats an archive holds. Their holders' names are never stored, so ids stand for them.
import { type Content, markup } from "../../markup/html.ts";
import type { Entry } from "../../model/entry.ts";
import { compareText, grouped } from "../../text/strings.ts";

export interface Account {
  id: string;
  /** How many chats it has. */
  count: number;
}

const SHORTEST_LABEL = 8;

/** The accounts of the chats, the one with the most first. */
export function accountsOf(chats: Entry[]): Account[] {
  const counts = new Map<string, number>();
  for (const { accounts = [] } of chats) {
    for (const id of accounts) counts.set(id, (counts.get(id) ?? 0) + 1);
  }
  return [...counts].map(([id, count]) => ({ id, count })).sort((a, b) =>
    b.count - a.count || compareText(a.id, b.id)
  );
}

/** A menu that filters by account, when there are several. */
export function accountPicker(accounts: Account[]): Content {
  if (accounts.length < 2) return null;

  const shortIds = new Set(accounts.map(({ id }) => id.slice(0, SHORTEST_LABEL).toLowerCase()));
  const options = accounts.map(({ id, count }) => {
    const label = (shortIds.size === accounts.length ? id.slice(0, SHORTEST_LABEL) : id).toLowerCase();
    return markup`<option value="${label}">Account ${label} (${grouped(count)})</option>`;
  });
  return markup`<select id="account" aria-label="Account"><option value="">All accounts</option>${options}</select>`;
}
