import assert from "node:assert/strict";
import { zipPaths } from "../../templates/browser/page/zip_paths.ts";

Deno.test("scripts are zipped from the folder that they share, and a project as it is", () => {
  assert.deepEqual(zipPaths(["/home/claude/app/a.js", "/home/claude/apple/b.js"]), [
    "app/a.js",
    "apple/b.js",
  ]);
  assert.deepEqual(zipPaths(["/tmp/a.js", "/home/b.js"]), ["tmp/a.js", "home/b.js"]);
  assert.deepEqual(zipPaths(["css/a.css", "css/b.css"]), ["css/a.css", "css/b.css"]);
});

Deno.test("no member of a zip leads out of its folder", () => {
  assert.deepEqual(zipPaths(["..\\..\\a.txt", "C:\\b.txt", "c/../../d.txt"]), [
    "a.txt",
    "C_/b.txt",
    "c/d.txt",
  ]);
});
