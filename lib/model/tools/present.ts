import { lookUp } from "../../json.ts";
import { firstWords } from "../../text/strings.ts";
import type { ToolBlock } from "../types.ts";
import { analysis } from "./analysis.ts";
import { chart } from "./chart.ts";
import { fileChange } from "./file_change.ts";
import { generic } from "./generic.ts";
import { lookup, search } from "./lookup.ts";
import { messageDraft } from "./message_draft.ts";
import { places } from "./places.ts";
import { presentFiles } from "./present_files.ts";
import { question } from "./question.ts";
import { recipe } from "./recipe.ts";
import { tidyResult } from "./result.ts";
import { shell } from "./shell.ts";
import { argumentParts, type Presenter, type ToolView } from "./view.ts";
import { visualizer } from "./visualizer.ts";

/** Keyed by the tool's name without its `_v0` ending. */
const PRESENTERS: Record<string, Presenter> = {
  "artifacts": fileChange,
  "create_file": fileChange,
  "str_replace": fileChange,
  "Write": fileChange,
  "Edit": fileChange,
  "bash_tool": shell,
  "Bash": shell,
  "repl": analysis,
  "view": lookup("Viewed", ["read", "file"], "path"),
  "Read": lookup("Read", ["read", "file"], "file_path", "path"),
  "web_search": search("Searched the web"),
  "web_search_fast": search("Searched the web"),
  "web_fetch": lookup("Read a web page", ["read", "web page"], "url"),
  "image_search": search("Searched for images"),
  "conversation_search": search("Searched earlier chats"),
  "project_knowledge_search": search("Searched the project"),
  "places_search": lookup("Searched for places", ["ran", "search", "searches"]),
  "launch_extended_search_task": lookup("Started research", ["started", "research task"], "command"),
  "present_files": presentFiles,
  "ask_user_input": question,
  "message_compose": messageDraft,
  "recipe_display": recipe,
  "places_map_display": places,
  "chart_display": chart,
  "visualize:show_widget": visualizer,
};

/** Describes a tool call for a reader. */
export function presentTool(call: ToolBlock): Required<ToolView> {
  let view = (lookUp(PRESENTERS, call.name.replace(/_v\d+$/, "")) ?? generic)(call);
  // A widget that failed was never seen, and one of an unknown shape cannot be drawn.
  if (view.answer && (call.result?.failed || view.parts.length === 0)) view = generic(call);
  const undrawn = view.drawn ? argumentParts(call.input, ...view.drawn) : [];
  return {
    summary: firstWords(view.summary, 160),
    parts: view.parts,
    result: [...undrawn, ...view.result ?? tidyResult(call)],
    drawn: view.drawn ?? [],
    answer: view.answer ?? false,
    deed: view.deed ?? ["used", "tool"],
  };
}

/** Describes a call that is in no replay: no file version shows what it wrote, so its arguments must. */
export function presentUnreplayed(call: ToolBlock): Required<ToolView> {
  const view = presentTool(call);
  if (call.changes.length === 0) return view;

  return { ...view, parts: presentTool({ ...call, changes: [] }).parts };
}
