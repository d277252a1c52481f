import { fenceLanguages } from "../text/fences.ts";
import { messageText } from "../model/item.ts";
import type { Conversation } from "../model/types.ts";
import { SUMMARY, TITLE } from "./signal.ts";

const HUMAN_MESSAGES = 5;
const FENCE_MESSAGES = 10;
// A long message is a paste with the request before or after it; its middle would only add stray words.
const HEAD = 3000;
const TAIL = 1000;

/** A piece of a chat that is scanned. */
export interface Passage {
  kind: "title" | "summary" | "message" | "file names";
  /** Such as `title` or `message 3`. */
  place: string;
  text: string;
}

/** The part of a chat that decides its categories. */
export interface ScanWindow {
  passages: Passage[];
  /** The languages of its code blocks, each with where it first occurs. */
  fenceTags: Map<string, string>;
}

function withoutMiddle(text: string): string {
  if (text.length <= HEAD + TAIL) return text;
  const wordStart = (at: number): number => at + Math.max(0, text.slice(at, at + 40).search(/\s/));
  return `${text.slice(0, wordStart(HEAD))}\n…\n${text.slice(wordStart(text.length - TAIL))}`;
}

/** The title, the summary, and the person's first messages with the names of their files. */
export function passagesOf({ title, summary, messages }: Conversation): Passage[] {
  const passages: Passage[] = [
    { kind: "title", place: TITLE, text: title === "Untitled" ? "" : title },
    { kind: "summary", place: SUMMARY, text: summary },
  ];

  for (let at = 0, taken = 0; at < messages.length && taken < HUMAN_MESSAGES; at++) {
    const message = messages[at]!;
    if (message.sender !== "human") continue;
    taken++;

    const names = [...message.attachments.map(({ name }) => name), ...message.files];
    passages.push(
      { kind: "message", place: `message ${at + 1}`, text: messageText(message) },
      { kind: "file names", place: `a file name in message ${at + 1}`, text: names.join("\n") },
    );
  }

  return passages.filter(({ text }) => text).map((passage) => ({
    ...passage,
    text: withoutMiddle(passage.text),
  }));
}

/** The languages of the code blocks in the first messages of both senders, each with where it first occurs. */
function fenceTagsOf({ messages }: Conversation): Map<string, string> {
  const places = new Map<string, string>();
  messages.slice(0, FENCE_MESSAGES).forEach(({ blocks }, at) => {
    for (const tag of blocks.flatMap((block) => block.type === "text" ? fenceLanguages(block.text) : [])) {
      if (!places.has(tag)) places.set(tag, `message ${at + 1}`);
    }
  });
  return places;
}

export function scanWindowOf(conversation: Conversation): ScanWindow {
  return { passages: passagesOf(conversation), fenceTags: fenceTagsOf(conversation) };
}
