import { asObjects, asText } from "../../json.ts";
import { optional } from "../parts.ts";
import type { Presenter } from "./view.ts";

export const messageDraft: Presenter = ({ input }) => ({
  summary: `Draft: ${asText(input.summary_title) || asText(input.kind) || "message"}`,
  answer: true,
  drawn: ["kind", "summary_title", "variants"],
  parts: asObjects(input.variants).flatMap((variant) => [
    ...optional("heading", asText(variant.label)),
    ...optional("text", asText(variant.subject) && `Subject: ${asText(variant.subject)}`),
    ...optional("text", asText(variant.body)),
  ]),
});
