import { asArray, asText } from "../../json.ts";
import { counted } from "../../text/strings.ts";
import type { Part, ToolBlock } from "../types.ts";
import { tidyResult } from "./result.ts";
import type { Presenter } from "./view.ts";

/** The paths of the files that a call hands to the person. */
export function handedPaths({ name, input, result }: ToolBlock): string[] {
  const delivered = result?.parts.flatMap((part) => part.type === "file" ? [part.path] : []) ?? [];
  return delivered.length || name !== "present_files" ? delivered : asArray(input.filepaths).map(asText);
}

export const presentFiles: Presenter = (call) => {
  const parts = handedPaths(call).map((path): Part => ({ type: "file", path }));
  return {
    summary: `Handed over ${counted(parts.length, "file")}`,
    parts,
    result: tidyResult(call).filter((part) => part.type !== "file"),
    answer: true,
    drawn: ["filepaths"],
  };
};
