import { asObjects, asText } from "../../json.ts";
import { optional } from "../parts.ts";
import type { Part } from "../types.ts";
import type { Presenter } from "./view.ts";

function timer(seconds: unknown): string {
  if (typeof seconds !== "number" || seconds <= 0) return "";
  return seconds % 60 ? ` (${seconds} s)` : ` (${seconds / 60} min)`;
}

export const recipe: Presenter = ({ input }) => {
  const ingredients = asObjects(input.ingredients).map(({ id, amount, unit, name }) => ({
    id: asText(id),
    text: [amount, unit, name].map(asText).filter(Boolean).join(" "),
  }));
  const steps = asObjects(input.steps).map((step) => ({
    text: asText(step.title) + timer(step.timer_seconds),
    // A step names an ingredient as {id}.
    detail: asText(step.content).replace(
      /\{(\w+)\}/g,
      (whole, id) => ingredients.find((i) => i.id === id)?.text ?? whole,
    ),
  }));
  const servings = asText(input.base_servings);
  const method: Part[] = [
    { type: "heading", text: servings ? `Ingredients for ${servings}` : "Ingredients" },
    { type: "list", items: ingredients },
    { type: "heading", text: "Steps" },
    { type: "list", style: "steps", items: steps },
  ];
  return {
    summary: `Recipe: ${asText(input.title)}`,
    answer: true,
    drawn: ["title", "description", "base_servings", "ingredients", "steps", "notes"],
    parts: [
      ...optional("text", asText(input.description)),
      ...(ingredients.length || steps.length ? method : []),
      ...optional("markdown", asText(input.notes)),
    ],
  };
};
