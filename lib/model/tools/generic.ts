import { asText } from "../../json.ts";
import { capitalized } from "../../text/strings.ts";
import { optional } from "../parts.ts";
import { argumentParts, type Presenter } from "./view.ts";

/** Any tool without a presenter of its own. */
export const generic: Presenter = ({ name, input }) => {
  const subject = ["query", "description", "title", "path", "url", "command"].map((key) => asText(input[key]))
    .find(Boolean);
  const action = capitalized(name.replace(/_v\d+$/, "").replaceAll("_", " ").replace(":", ": ")) || "Tool";
  return {
    summary: subject ? `${action}: ${subject}` : action,
    parts: [...optional("text", name && `tool: ${name}`), ...argumentParts(input)],
  };
};
