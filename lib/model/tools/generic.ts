import { asText } from "../../json.ts";
import { capitalized } from "../../text/strings.ts";
import { optional } from "../parts.ts";
import { rememberByName } from "./remember.ts";
import { argumentParts, type Presenter, titled } from "./view.ts";

/** A tool's name without its version, and with `mcp__server__tool` spelled `server:tool`. */
export function plainName(name: string): string {
  return name.replace(/_v\d+$/, "").replace(/^mcp__(.+?)__/, "$1:");
}

/** A tool's name as words: `Calendar: list events`. */
export const toolLabel: (name: string) => string = rememberByName((name) =>
  capitalized(plainName(name).replaceAll("_", " ").replace(":", ": ").trim()) || "Tool"
);

/** Any tool without a presenter of its own. */
export const generic: Presenter = ({ name, input }) => {
  const subject = ["query", "description", "title", "path", "url", "command"].map((key) => asText(input[key]))
    .find(Boolean);

  return {
    ...titled(toolLabel(name), subject ?? ""),
    parts: [...optional("text", name && `tool: ${name}`), ...argumentParts(input)],
  };
};
