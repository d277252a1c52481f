import { asText } from "../../json.ts";
import { capitalized } from "../../text/strings.ts";
import { type Presenter, titled } from "./view.ts";

export const visualizer: Presenter = ({ input }) => {
  const title = capitalized(asText(input.title).replaceAll("_", " ")) || "Visual";
  const text = asText(input.widget_code);

  return {
    ...titled("", title),
    answer: true,
    drawn: ["title", "widget_code", "loading_messages"],
    parts: text ? [{ type: "visual", text, title }] : [],
  };
};
