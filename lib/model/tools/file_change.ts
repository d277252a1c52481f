import { baseName, firstWords } from "../../text/strings.ts";
import { optional } from "../parts.ts";
import { asText } from "../../json.ts";
import { argumentParts, LONGEST_SUBJECT, type Presenter } from "./view.ts";

/** A call that writes or edits. Its content is shown as a version, unless the call made none. */
export const fileChange: Presenter = ({ name, input, changes: [change], result }) => {
  if (!change || result?.failed) {
    return {
      summary: `Tried to change ${baseName(change?.key ?? "") || "a file"} (${name})`,
      parts: argumentParts(input),
    };
  }

  const writes = change.action === "write";
  const subject = firstWords(change.title || baseName(change.key), LONGEST_SUBJECT);
  return {
    summary: `${writes ? "Wrote" : "Edited"} ${subject}`,
    subject,
    countsAs: writes ? ["wrote", change.origin] : ["made", "edit"],
    parts: [
      ...optional("text", asText(input.description)),
      ...argumentParts({ path: input.path ?? input.file_path ?? input.a_filename ?? null }),
    ],
  };
};
