/** Rows that a browser lays out together, and only once they come into view. */
export interface RowGroup<T> {
  /** The key of the run of rows that starts here; undefined when the last group's run goes on. */
  heading: string | undefined;
  rows: T[];
}

/** A multiple of every number of columns that a grid of cards may have. */
const GROUP_ROWS = 60;

/** Cuts a list wherever its rows' key changes, and long runs again. */
export function rowGroups<T>(rows: T[], keyOf: (row: T) => string | undefined): RowGroup<T>[] {
  const groups: RowGroup<T>[] = [];
  let previous: string | undefined;
  for (const row of rows) {
    const key = keyOf(row);
    const last = groups.at(-1);
    if (last && key === previous && last.rows.length < GROUP_ROWS) last.rows.push(row);
    else groups.push({ heading: key === previous ? undefined : key, rows: [row] });
    previous = key;
  }
  return groups;
}
