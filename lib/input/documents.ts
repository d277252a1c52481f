import { digest } from "../hash.ts";
import { asObject, asObjects, asText, isObject, type JsonObject } from "../json.ts";
import { baseName, capitalized, hasText } from "../text/strings.ts";
import { jsonPart, optional } from "../model/parts.ts";
import type { Document, Part, Section } from "../model/types.ts";
import { latest, parseTime } from "./time.ts";

function prose(key: string, title: string, type: "text" | "markdown", value: unknown): Section[] {
  return hasText(asText(value)) ? [{ key, title, parts: optional(type, asText(value)) }] : [];
}

export function readProject(raw: JsonObject, uuid: string): Document {
  const docs = asObjects(raw.docs).map((doc): Section => {
    const title = asText(doc.filename) || "Untitled document";
    // The export holds an upload's extracted text, which a PDF or Word reader could not open.
    const name = baseName(title).replace(/\.(pdf|docx?|xlsx?|pptx?|odt|rtf|epub)$|^[^.]*$/i, "$&.txt");
    return {
      key: asText(doc.uuid) || title,
      title,
      parts: [],
      file: { name, content: asText(doc.content), binary: false },
    };
  });
  return {
    kind: "project",
    uuid,
    title: asText(raw.name),
    createdAt: parseTime(raw.created_at),
    updatedAt: latest([raw.updated_at, ...asObjects(raw.docs).map((doc) => doc.created_at)].map(parseTime)),
    sections: [
      ...prose("description", "Description", "text", raw.description),
      ...prose("instructions", "Instructions", "text", raw.prompt_template),
      ...docs,
    ],
  };
}

function memoryFile(file: JsonObject): Section {
  const [, front = "", body = ""] = /^(?:---\r?\n(.*?)\r?\n---\r?\n)?(.*)$/s.exec(asText(file.content))!;
  const title = asText(file.path) || "Memory file";
  const parts: Part[] = front ? [{ type: "code", text: front, language: "yaml" }] : [];
  return { key: title, title, parts: [...parts, ...optional("markdown", body)] };
}

export function readMemory(raw: JsonObject, uuid: string): Document {
  // These have no date to tell which export's is newer, so each wording is a section of its own.
  const undated = (title: string, text: unknown): Section[] =>
    prose(digest(title + asText(text)), title, "markdown", text);
  const files = asObjects(raw.memory_files);
  return {
    kind: "memory",
    uuid,
    title: "What Claude remembers",
    createdAt: null,
    updatedAt: latest(files.map((file) => parseTime(file.updated_at))),
    sections: [
      ...undated("From your chats", raw.conversations_memory),
      ...Object.entries(asObject(raw.project_memories)).flatMap(([project, text]) =>
        undated(`From project ${project}`, text)
      ),
      ...files.map(memoryFile),
    ],
  };
}

/** Nested data of no fixed shape, as headings and lists. */
function looseParts(value: unknown): Part[] {
  const line = (entry: unknown): string =>
    isObject(entry) || Array.isArray(entry)
      ? Object.values(entry).map(line).filter(Boolean).join(" · ")
      : String(entry ?? "");
  if (Array.isArray(value)) {
    return value.length ? [{ type: "list", items: value.map((entry) => ({ text: line(entry) })) }] : [];
  }
  if (!isObject(value)) return optional("text", line(value));
  return Object.entries(value).flatMap(([name, entry]) => {
    const parts = looseParts(entry);
    return parts.length && !name.startsWith("hero_")
      ? [...optional("heading", capitalized(name.replaceAll("_", " "))), ...parts]
      : parts;
  });
}

export function readReflections(raw: JsonObject, uuid: string): Document {
  const periods = asObjects(raw.reflections);
  const sections = [
    ...periods.map(({ period, content }) => ({
      key: asText(period),
      title: asText(period) || "Undated",
      parts: looseParts(content),
    })),
    { key: "feedback", title: "Feedback", parts: looseParts(raw.feedback) },
  ];
  return {
    kind: "reflection",
    uuid,
    title: "Reflections",
    createdAt: null,
    updatedAt: latest(periods.map((period) => parseTime(period.updated_at))),
    sections: sections.filter(({ parts }) => parts.length),
  };
}

export function readOther(raw: JsonObject, uuid: string): Document {
  const empty = Object.keys(raw.data ?? {}).length === 0;
  const data = jsonPart(raw.data);
  const sections = empty ? [] : [{ key: digest(JSON.stringify(data)), title: "Data", parts: [data] }];
  return { kind: "other", uuid, title: asText(raw.name), createdAt: null, updatedAt: null, sections };
}
