import { asText } from "../../base/json.ts";
import { counted } from "../../base/strings.ts";
import { argumentParts, type Deed, type Presenter } from "./view.ts";

/** A tool that looks something up, named by the first of `keys` that it was given. */
export function lookup(action: string, deed: Deed, ...keys: string[]): Presenter {
  return ({ input, result }) => {
    const subject = keys.map((key) => asText(input[key])).find(Boolean);
    const found = result?.parts.reduce(
      (sum, part) => sum + (part.type === "list" ? part.items.length : 0),
      0,
    );
    const count = found && keys.includes("query") ? ` (${counted(found, "result")})` : "";
    return {
      summary: (subject ? `${action}: ${subject}` : action) + count,
      deed,
      parts: argumentParts(input),
    };
  };
}

export function search(action: string): Presenter {
  return lookup(action, ["ran", "search", "searches"], "query");
}
