import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { deno, PROJECT, scratch } from "../support/run.ts";
import { NO_TERMINAL, onTerminal } from "../support/terminal.ts";

const ARGS = ["run", "-qA", join(PROJECT, "scripts/test.ts"), "tests/engines/absent_test.ts"];

/** A computer with no browser, whose apt-get only notes what it is asked. */
function bareComputer() {
  const at = scratch();
  const programs = {
    "apt-get": `echo "$@" >> "${at.path("asked")}"`,
    "sudo": '[ "$1" = -n ] && shift; "$@"',
  };
  for (const [name, line] of Object.entries(programs)) {
    Deno.chmodSync(at.write(name, `#!/bin/sh\n${line}\n`), 0o755);
  }
  return { ...at, env: { PATH: at.path(), CI: "", FIREFOX: "", APT_GET: "" } };
}

Deno.test("on a terminal, the test task installs a browser only if the person agrees", {
  ignore: NO_TERMINAL,
}, async () => {
  using at = bareComputer();

  for (const answer of ["n", "y"]) {
    await using run = onTerminal([Deno.execPath(), ...ARGS], { cwd: PROJECT, env: at.env });
    assert.match(await run.answer(/Run them now/, `${answer}\n`), /apt-get install .*firefox-esr/);
    assert.match((await run.end()).shown, /Left out: tests\/engines needs Firefox/);
    assert.equal(existsSync(at.path("asked")), answer === "y");
  }
});

Deno.test(
  "in CI it installs without asking, and fails if it gets no browser",
  { ignore: NO_TERMINAL },
  async () => {
    using at = bareComputer();
    const { code, stderr } = await deno(ARGS, { env: { ...at.env, CI: "true" } });

    assert.match(at.read("asked"), /^update.*\ninstall .*firefox-esr\n$/);
    assert.equal(code, 1);
    assert.match(stderr, /^CI leaves out no tests/);
  },
);
