import { baseName } from "../../base/strings.ts";
import { optional } from "../parts.ts";
import { asText } from "../../base/json.ts";
import { argumentParts, type Presenter } from "./view.ts";

/** A call that writes or edits. Its content is shown as a version, unless the call made none. */
export const fileChange: Presenter = ({ name, input, changes: [change], result }) => {
  if (!change || result?.failed) {
    return {
      summary: `Tried to change ${baseName(change?.key ?? "") || "a file"} (${name})`,
      parts: argumentParts(input),
    };
  }
  const verb = change.action === "write" ? "Wrote" : "Edited";
  return {
    summary: `${verb} ${change.title || change.key}`,
    parts: optional("text", asText(input.description)),
  };
};
