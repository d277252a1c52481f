import type { JsonObject } from "../base/json.ts";

/** What a conversation and a document have in common. Times are milliseconds since 1970. */
export interface ItemHead {
  /** The id that the export gave it. */
  uuid: string;
  /** Empty when it has none. */
  title: string;
  /** When it was begun, if known. */
  createdAt: number | null;
  /** When it last changed, if known. */
  updatedAt: number | null;
}

/** A chat, with every message of every branch. */
export interface Conversation extends ItemHead {
  /** An ordinary chat or a design chat. */
  kind: "chat" | "design";
  /** Markdown; often empty. */
  summary: string;
  /** The model's name, which only API dumps give. */
  model: string;
  /** Oldest first. Ids are unique and parents form a forest. */
  messages: Message[];
  /** The message that was last on screen, where the export names it. */
  currentLeaf: string | null;
}

/** One turn of a conversation. */
export interface Message {
  /** Unique within the conversation. */
  uuid: string;
  /** The message that this one follows; null for a first message. */
  parent: string | null;
  /** Who wrote it. */
  sender: "human" | "assistant";
  /** When, if known. */
  createdAt: number | null;
  /** Its content, in order. */
  blocks: Block[];
  /** Uploads whose text the export holds. */
  attachments: Attachment[];
  /** Uploads of which the export holds the name at most. */
  files: string[];
}

/** An upload's extracted text. */
export interface Attachment {
  /** Empty for pasted text. */
  name: string;
  /** The text. */
  text: string;
}

/** A piece of a message. */
export type Block = TextBlock | ThinkingBlock | ToolBlock | InjectedBlock | NoticeBlock | UnknownBlock;

/** Words: Markdown from Claude, plain text from a person. */
export interface TextBlock {
  /** Tells blocks apart. */
  type: "text";
  /** Exactly as exported. */
  text: string;
  /** The spans of `text` that cite a source. */
  citations: Citation[];
}

/** A span of text and the page that it cites. */
export interface Citation {
  /** A UTF-16 position, ready for `slice`. */
  start: number;
  /** Where the span ends, exclusive. */
  end: number;
  /** The cited page. */
  url: string;
  /** Its title; empty when the export has none. */
  title: string;
}

/** Claude's reasoning before it answers. */
export interface ThinkingBlock {
  /** Tells blocks apart. */
  type: "thinking";
  /** Empty when the export hides it. */
  text: string;
  /** One-line summaries. */
  summaries: string[];
}

/** A tool call together with its result. */
export interface ToolBlock {
  /** Tells blocks apart. */
  type: "tool";
  /** Such as `web_search`. */
  name: string;
  /** The arguments as Claude sent them. Any key may be missing. */
  input: JsonObject;
  /** Null when the export holds none. */
  result: ToolResult | null;
  /** What the call asked to be done to artifacts and files. */
  changes: FileChange[];
}

/** What a tool answered. */
export interface ToolResult {
  /** Whether the call failed. */
  failed: boolean;
  /** The answer's content. */
  parts: Part[];
}

/** Text that claude.ai added to a person's turn. */
export interface InjectedBlock {
  /** Tells blocks apart. */
  type: "injected";
  /** The added text. */
  text: string;
}

/** A remark about the message, such as a safety banner or why a reply stopped. */
export interface NoticeBlock {
  /** Tells blocks apart. */
  type: "notice";
  /** Plain text. */
  text: string;
}

/** A block of a type that this release does not know. */
export interface UnknownBlock {
  /** Tells blocks apart. */
  type: "unknown";
  /** The type that the export gave it. */
  name: string;
  /** The whole block. */
  data: unknown;
}

/** One write to an artifact or file. */
export interface FileChange {
  /** An artifact, or a file on Claude's computer. */
  origin: "artifact" | "file";
  /** The artifact's id or the file's path. */
  key: string;
  /** `write` replaces everything, `append` adds to the end, `edit` replaces `oldText`. */
  action: "write" | "append" | "edit" | "edit-all";
  /** The content, or what replaces `oldText`. */
  text: string;
  /** What an edit replaces. */
  oldText: string;
  /** Empty to keep the earlier title. */
  title: string;
  /** Such as `markdown` or `python`; empty to keep the earlier language. */
  language: string;
  /** Citations into `text`. */
  citations: Citation[];
}

/** A line of a list. */
export interface ListItem {
  /** Plain text. */
  text: string;
  /** Where it links to. */
  url?: string;
  /** A line shown beneath it. */
  detail?: string;
  /** A long text that starts folded. */
  more?: string;
}

/** A chart of one or more series over shared labels. */
export interface Chart {
  /** How to draw it. */
  style: "bar" | "line" | "scatter";
  /** The horizontal axis. */
  labels: string[];
  /** The vertical axis's title. */
  unit: string;
  /** One value per label; null where there is none. */
  series: { name: string; values: (number | null)[] }[];
}

/** Content described apart from any output format: what tools and documents are made of. */
export type Part =
  | { type: "heading"; text: string }
  | { type: "markdown"; text: string }
  | { type: "text"; text: string }
  | { type: "code"; text: string; language?: string; label?: string }
  | { type: "list"; items: ListItem[]; style?: "steps" | "choices" }
  | { type: "table"; rows: string[][] }
  | { type: "chart"; chart: Chart }
  | { type: "map"; places: { latitude: number; longitude: number }[] }
  | { type: "visual"; text: string; title: string }
  | { type: "file"; path: string };

/** Anything else in an export that gets a page: a project, memories, a published artifact. */
export interface Document extends ItemHead {
  /** What it is. */
  kind: "project" | "memory" | "frame" | "reflection" | "other";
  /** Its content, in order. */
  sections: Section[];
}

/** A titled piece of a document. */
export interface Section {
  /** Tells it from the document's other sections, across exports. */
  key: string;
  /** Its heading. */
  title: string;
  /** Its content. */
  parts: Part[];
  /** A file that it stands for, which the archive writes out. Binary content is in base64. */
  file?: { name: string; content: string; binary: boolean };
}

/** Whatever gets a page. */
export type Item = Conversation | Document;
