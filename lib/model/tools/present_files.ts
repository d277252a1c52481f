import { asArray, asText } from "../../base/json.ts";
import { counted } from "../../base/strings.ts";
import type { Part } from "../types.ts";
import type { Presenter } from "./view.ts";

export const presentFiles: Presenter = ({ input, result }) => {
  const delivered = result?.parts.filter((part) => part.type === "file") ?? [];
  const parts = delivered.length
    ? delivered
    : asArray(input.filepaths).map((path): Part => ({ type: "file", path: asText(path) }));
  return {
    summary: `Handed over ${counted(parts.length, "file")}`,
    parts,
    result: result?.parts.filter((part) => part.type !== "file"),
    answer: true,
  };
};
