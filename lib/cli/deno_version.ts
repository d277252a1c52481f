// Importing this module ends the program on a Deno that is too old.

/** The first release with `tryLockSync`, without which two runs could change one archive at once. */
export const OLDEST_DENO = "2.7.1";

if (Deno.version.deno.localeCompare(OLDEST_DENO, "en", { numeric: true }) < 0) {
  console.error(
    `Error: declaude needs Deno ${OLDEST_DENO} or later, and this is ${Deno.version.deno}. Run: deno upgrade`,
  );
  Deno.exit(1);
}
