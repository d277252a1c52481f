import { asArray, asObject, asObjects, asText } from "../../json.ts";
import { optional } from "../parts.ts";
import type { Part } from "../types.ts";
import type { Presenter } from "./view.ts";

export const question: Presenter = ({ input }) => ({
  summary: "Claude asked",
  answer: true,
  drawn: ["questions"],
  parts: asObjects(input.questions).flatMap((asked): Part[] => [
    ...optional("heading", asText(asked.question)),
    ...optional("text", asked.type === "multi_select" ? "Choose any that apply." : ""),
    {
      type: "list",
      style: "choices",
      items: asArray(asked.options).map((option) => ({
        text: asText(option) || asText(asObject(option).label),
        detail: asText(asObject(option).description),
      })),
    },
  ]),
});
