import { asText, type JsonObject, lookUp } from "../json.ts";
import { languageNamed } from "../model/languages.ts";
import type { FileChange } from "../model/types.ts";
import { readCitations } from "./citations.ts";
import { findHeredocs } from "./heredocs.ts";

const ARTIFACT_LANGUAGES: Record<string, string> = {
  "text/markdown": "markdown",
  "text/html": "html",
  "text/plain": "text",
  "image/svg+xml": "svg",
  "application/vnd.ant.react": "jsx",
  "application/vnd.ant.mermaid": "mermaid",
};

function change(
  key: string,
  action: FileChange["action"],
  text: string,
  rest?: Partial<FileChange>,
): FileChange[] {
  return [{
    origin: "file",
    key,
    action,
    text,
    oldText: "",
    title: "",
    language: "",
    citations: [],
    ...rest,
  }];
}

function artifactChange(input: JsonObject): FileChange[] {
  const title = asText(input.title);
  const key = asText(input.id) || title;
  const type = asText(input.type);
  const language = lookUp(ARTIFACT_LANGUAGES, type) ??
    languageNamed(asText(input.language) || type.replace(/.*\/(x-)?/, ""));
  const shared = { origin: "artifact", title, language } as const;
  if (
    typeof input.old_str === "string" && (input.command === "update" || typeof input.content !== "string")
  ) {
    return change(key, "edit", asText(input.new_str), { ...shared, oldText: input.old_str });
  }
  if (typeof input.content !== "string") return [];
  return change(key, "write", input.content, {
    ...shared,
    citations: readCitations(input.md_citations, input.content),
  });
}

/** What a tool call asks to be done to artifacts and files. */
export function readFileChanges(tool: string, input: JsonObject): FileChange[] {
  const path = asText(input.path ?? input.file_path);
  switch (tool) {
    case "artifacts":
      return artifactChange(input);
    case "create_file":
    case "Write": {
      const text = input.file_text ?? input.content;
      return path && typeof text === "string" ? change(path, "write", text) : [];
    }
    case "str_replace":
    case "Edit": {
      const oldText = input.old_str ?? input.old_string;
      if (!path || typeof oldText !== "string") return [];
      return change(
        path,
        input.replace_all === true ? "edit-all" : "edit",
        asText(input.new_str ?? input.new_string),
        { oldText },
      );
    }
    case "bash_tool":
    case "Bash":
      return findHeredocs(asText(input.command)).flatMap((doc) =>
        change(doc.path, doc.append ? "append" : "write", doc.text)
      );
    default:
      return [];
  }
}
