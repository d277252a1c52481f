import { posix } from "node:path";

/** A file that a shell command writes from a here-document. */
export interface Heredoc {
  path: string;
  text: string;
  append: boolean;
}

const PATH = String.raw`(?:"([^"$\x60]+)"|'([^']+)'|([^\s"'$\x60;&|<>*(){}\\]+))`;
const WRITE = new RegExp(String.raw`^(?:cat\s*(>>?)|tee(\s+-a)?\s)\s*${PATH}(?:\s*>\s*/dev/null)?$`);
const CHANGE_FOLDER = new RegExp(String.raw`^cd\s+${PATH}$`);
const OPENER = /(?<!<)<<(-?)\s*(?:'([^']+)'|"([^"]+)"|(\\?)([A-Za-z_]\w*))/;

/** Finds `cat > path << 'EOF'` and its variants. Unquoted ones are left: the shell would expand them. */
export function findHeredocs(command: string): Heredoc[] {
  const found: Heredoc[] = [];
  if (!command.includes("<<")) return found;
  const lines = command.split("\n");
  let folder = "";
  const resolve = (path: string): string => /^[/~]/.test(path) ? path : posix.join(folder, path);
  for (let at = 0; at < lines.length; at++) {
    for (const step of lines[at]!.split(/&&|;/)) {
      const target = CHANGE_FOLDER.exec(step.trim());
      if (target) folder = resolve(target[1] ?? target[2] ?? target[3]!);
      const opener = OPENER.exec(step);
      if (!opener) continue;
      const [whole, stripsTabs, single, double, backslash, bare] = opener;
      const clean = (line: string): string => stripsTabs ? line.replace(/^\t+/, "") : line;
      const start = at + 1;
      do at++; while (at < lines.length && clean(lines[at]!) !== (single ?? double ?? bare));
      const write = WRITE.exec(step.replace(whole, " ").trim());
      if (!write || at >= lines.length || (bare && !backslash)) continue;
      const path = resolve(write[3] ?? write[4] ?? write[5]!);
      const text = lines.slice(start, at).map((line) => clean(line) + "\n").join("");
      if (!path.startsWith("/dev/")) {
        found.push({ path, text, append: write[1] === ">>" || Boolean(write[2]) });
      }
    }
  }
  return found;
}
