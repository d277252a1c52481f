import { asText } from "../../json.ts";
import { argumentParts, type Presenter } from "./view.ts";

export const analysis: Presenter = ({ input }) => ({
  summary: "Ran an analysis",
  countsAs: ["ran", "analysis", "analyses"],
  parts: [
    { type: "code", text: asText(input.code), language: "javascript" },
    ...argumentParts(input, "code"),
  ],
});
