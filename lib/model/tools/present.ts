import { lookUp } from "../../base/json.ts";
import { firstWords } from "../../base/strings.ts";
import type { ToolBlock } from "../types.ts";
import { analysis } from "./analysis.ts";
import { chart } from "./chart.ts";
import { fileChange } from "./file_change.ts";
import { generic } from "./generic.ts";
import { lookup } from "./lookup.ts";
import { messageDraft } from "./message_draft.ts";
import { places } from "./places.ts";
import { presentFiles } from "./present_files.ts";
import { question } from "./question.ts";
import { recipe } from "./recipe.ts";
import { shell } from "./shell.ts";
import type { Presenter, ToolView } from "./view.ts";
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
  "view": lookup("Viewed", "path"),
  "Read": lookup("Read", "file_path", "path"),
  "web_search": lookup("Searched the web", "query"),
  "web_search_fast": lookup("Searched the web", "query"),
  "web_fetch": lookup("Read a web page", "url"),
  "image_search": lookup("Searched for images", "query"),
  "conversation_search": lookup("Searched earlier chats", "query"),
  "project_knowledge_search": lookup("Searched the project", "query"),
  "launch_extended_search_task": lookup("Started research", "command"),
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
  return {
    summary: firstWords(view.summary, 160),
    parts: view.parts,
    result: view.result ?? call.result?.parts ?? [],
    answer: view.answer ?? false,
  };
}
