import { asText } from "../../json.ts";
import { counted } from "../../text/strings.ts";
import { argumentParts, type Deed, type Presenter } from "./view.ts";

/** A longer subject may be cut short in the summary, so it is listed too. */
const LONGEST_SUBJECT = 100;

/** A tool that looks something up, named by the first of `keys` that it was given. */
export function lookup(action: string, deed: Deed, ...keys: string[]): Presenter {
  return ({ input, result }) => {
    const key = keys.find((key) => asText(input[key])) ?? "";
    const subject = asText(input[key]);
    const fitsLine = subject.length <= LONGEST_SUBJECT;
    const found = result?.parts.reduce(
      (sum, part) => sum + (part.type === "list" ? part.items.length : 0),
      0,
    );
    const count = found && keys.includes("query") ? ` (${counted(found, "result")})` : "";
    return {
      summary: (subject ? `${action}: ${subject}` : action) + count,
      deed,
      parts: fitsLine ? argumentParts(input, key) : argumentParts(input),
    };
  };
}

export function search(action: string): Presenter {
  return lookup(action, ["ran", "search", "searches"], "query");
}
