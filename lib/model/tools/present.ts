import { type JsonObject, lookUp, tryParse } from "../../json.ts";
import { firstWords } from "../../text/strings.ts";
import type { Part, ToolBlock } from "../types.ts";
import { analysis } from "./analysis.ts";
import { card, comparison, generalCard, quiz, translation } from "./cards.ts";
import { chart } from "./chart.ts";
import { fileChange } from "./file_change.ts";
import { generic, plainName } from "./generic.ts";
import { imageSearch } from "./image_search.ts";
import { lookup, search } from "./lookup.ts";
import { messageDraft } from "./message_draft.ts";
import { places } from "./places.ts";
import { presentFiles } from "./present_files.ts";
import { isPrivateTool } from "./private.ts";
import { question } from "./question.ts";
import { recipe } from "./recipe.ts";
import { tidyResult } from "./result.ts";
import { shell } from "./shell.ts";
import { argumentParts, type Presenter, type ToolView } from "./view.ts";
import { visualizer } from "./visualizer.ts";
import { weather } from "./weather.ts";

/** Keyed by the tool's name without its `_v0` ending. */
const PRESENTERS: Record<string, Presenter> = {
  "artifacts": fileChange,
  "create_file": fileChange,
  "str_replace": fileChange,
  "Write": fileChange,
  "Edit": fileChange,
  "MultiEdit": fileChange,
  "dc_write": fileChange,
  "dc_html_str_replace": fileChange,
  "dc_js_str_replace": fileChange,
  "dc_set_props": fileChange,
  "write_file": fileChange,
  "str_replace_edit": fileChange,
  "bash_tool": shell,
  "Bash": shell,
  "repl": analysis,
  "view": lookup("Viewed", ["read", "file"], "path"),
  "Read": lookup("Read", ["read", "file"], "file_path", "path"),
  "web_search": search("Searched the web"),
  "web_search_fast": search("Searched the web"),
  "web_fetch": lookup("Read a web page", ["read", "web page"], "url"),
  "image_search": imageSearch,
  "conversation_search": search("Searched earlier chats"),
  "project_knowledge_search": search("Searched the project"),
  "places_search": lookup("Searched for places", ["ran", "search", "searches"]),
  "launch_extended_search_task": lookup("Started research", ["started", "research task"], "command"),
  "present_files": presentFiles,
  "SendUserFile": presentFiles,
  "ask_user_input": question,
  "message_compose": messageDraft,
  "recipe_display": recipe,
  "places_map_display": places,
  "chart_display": chart,
  "step_card_display": card("Steps"),
  "options_card_display": card("Options"),
  "comparison_card_display": comparison,
  "featured_card_display": card("Top pick"),
  "product_carousel_display": card("Products"),
  "itinerary_display": card("Itinerary"),
  "places_list_display": card("Places"),
  "link_preview_display": card("Links"),
  "quiz_display": quiz,
  "translation_display": translation,
  "weather_fetch": weather,
  "visualize:show_widget": visualizer,
};

/** The family of tools that draw a card in the reply. More of them keep appearing. */
const DISPLAY_TOOL = /_(display|card)_v\d+$/;
/** Tools outside that family whose input is a card too. */
const OTHER_CARDS = [question, messageDraft];

function presenterOf(name: string): Presenter {
  const known = lookUp(PRESENTERS, plainName(name));
  if (known || !DISPLAY_TOOL.test(name)) return known ?? generic;

  return lookUp(PRESENTERS, plainName(name).replace(/^.*:/, "")) ?? generalCard;
}

/** The model sometimes sends a card's list or object as a string of JSON. */
function withParsedFields(input: JsonObject): JsonObject {
  const parsed = (value: unknown): unknown =>
    typeof value === "string" && /^\s*(\[\s*[{"]|\{\s*")/.test(value) ? tryParse(value) ?? value : value;
  return Object.fromEntries(
    Object.entries(input).map(([key, value]) => [key, key === "body" ? value : parsed(value)]),
  );
}

function viewOf(call: ToolBlock): ToolView {
  const presenter = presenterOf(call.name);
  const isCard = DISPLAY_TOOL.test(call.name) || OTHER_CARDS.includes(presenter);
  const view = presenter(isCard ? { ...call, input: withParsedFields(call.input) } : call);

  // A card that failed was never seen, and an empty one has nothing to draw.
  const undrawable = view.answer && (call.result?.failed || view.parts.length === 0 || isPrivateTool(call));
  return undrawable ? generic(call) : view;
}

/** The photographs that the app found for a card, which come in its result. */
function isGallery(part: Part): part is Extract<Part, { type: "list" }> {
  return part.type === "list" && part.items.length > 0 && part.items.every(({ url }) => url);
}

function describe(call: ToolBlock): Required<ToolView> {
  const view = viewOf(call);
  const galleries = (view.answer && !view.result ? call.result?.parts ?? [] : []).filter(isGallery);
  const items = galleries.flatMap(({ items }) => items);
  const pictures: Part[] = items.length
    ? [{ type: "heading", text: "Pictures" }, { type: "list", style: "tiles", items }]
    : [];
  let result: Part[] | undefined;

  return {
    summary: firstWords(view.summary, 160),
    subject: view.subject ?? "",
    parts: [...view.parts, ...pictures],
    // Notes and search mostly have no use for a result, and tidying one means parsing it.
    get result(): Part[] {
      return result ??= [
        ...view.drawn ? argumentParts(call.input, ...view.drawn) : [],
        ...view.result ?? tidyResult(call).filter((part) => !(items.length && isGallery(part))),
      ];
    },
    drawn: view.drawn ?? [],
    answer: view.answer ?? false,
    deed: view.deed ?? ["used", "tool"],
  };
}

/** A page, a note and the search index each ask about the same calls. */
const views = new WeakMap<ToolBlock, Required<ToolView>>();

/** Describes a tool call for a reader. */
export function presentTool(call: ToolBlock): Required<ToolView> {
  let view = views.get(call);
  if (!view) views.set(call, view = describe(call));
  return view;
}

/** Describes a call that is in no replay: no file version shows what it wrote, so its arguments must. */
export function presentUnreplayed(call: ToolBlock): Required<ToolView> {
  const view = presentTool(call);
  if (call.changes.length === 0) return view;

  return { ...view, parts: presentTool({ ...call, changes: [] }).parts };
}
