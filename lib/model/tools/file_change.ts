import { baseName, firstWords } from "../../text/strings.ts";
import { optional } from "../parts.ts";
import { asText } from "../../json.ts";
import { argumentParts, type CallKind, LONGEST_SUBJECT, type Presenter } from "./view.ts";

/** A call that writes or edits. Its content is shown as a version, unless the call made none. */
export const fileChange: Presenter = ({ name, input, changes: [change], result }) => {
  const writes = change ? change.action === "write" : !/replace|edit/i.test(name);
  const countsAs: CallKind = writes ? ["wrote", change?.origin ?? "file"] : ["made", "edit"];

  if (!change || result?.failed) {
    return {
      summary: `Tried to change ${baseName(change?.key ?? "") || "a file"} (${name})`,
      // As with commands, the count includes those that failed, and the line says how many did.
      countsAs: result?.failed ? countsAs : undefined,
      parts: argumentParts(input),
    };
  }

  const subject = firstWords(change.title || baseName(change.key), LONGEST_SUBJECT);
  return {
    summary: `${writes ? "Wrote" : "Edited"} ${subject}`,
    subject,
    countsAs,
    parts: [
      ...optional("text", asText(input.description)),
      ...argumentParts({ path: input.path ?? input.file_path ?? input.a_filename ?? null }),
    ],
  };
};
