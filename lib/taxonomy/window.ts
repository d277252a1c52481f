import { fenceLanguage } from "../text/fences.ts";
import { messageText } from "../model/item.ts";
import type { Conversation } from "../model/types.ts";
import { TITLE } from "./signal.ts";

const HUMAN_MESSAGES = 5;
const FENCE_MESSAGES = 10;
// A long message is a paste with the request before or after it; its middle would only add stray words.
const HEAD = 3000;
const TAIL = 1000;
// Starts with the marks and looks back for the line's start, which is far quicker than trying each line.
const TAGGED_FENCE = /(?:```|~~~)(?<=^[ \t>]{0,40}...)[`~]*[ \t]*([^\s`~]+)/gm;

/** A piece of a chat that is scanned. */
export interface Passage {
  /** Such as `title` or `message 3`. */
  place: string;
  text: string;
}

function withoutMiddle(text: string): string {
  if (text.length <= HEAD + TAIL) return text;
  const wordStart = (at: number): number => at + Math.max(0, text.slice(at, at + 40).search(/\s/));
  return `${text.slice(0, wordStart(HEAD))}\n…\n${text.slice(wordStart(text.length - TAIL))}`;
}

/** The title, the summary, and the person's first messages with the names of their files. */
export function passagesOf({ title, summary, messages }: Conversation): Passage[] {
  const passages = [{ place: TITLE, text: title === "Untitled" ? "" : title }, {
    place: "summary",
    text: summary,
  }];
  for (let at = 0, taken = 0; at < messages.length && taken < HUMAN_MESSAGES; at++) {
    const message = messages[at]!;
    if (message.sender !== "human") continue;
    taken++;
    const names = [...message.attachments.map(({ name }) => name), ...message.files];
    passages.push(
      { place: `message ${at + 1}`, text: messageText(message) },
      { place: `a file name in message ${at + 1}`, text: names.join("\n") },
    );
  }
  return passages.filter(({ text }) => text).map(({ place, text }) => ({ place, text: withoutMiddle(text) }));
}

/** The languages of the code blocks in the first messages of both senders, each with where it first occurs. */
export function fenceTagsOf({ messages }: Conversation): Map<string, string> {
  const places = new Map<string, string>();
  messages.slice(0, FENCE_MESSAGES).forEach(({ blocks }, at) => {
    for (const block of blocks) {
      if (block.type !== "text" || !(block.text.includes("```") || block.text.includes("~~~"))) continue;
      for (const [, info = ""] of block.text.matchAll(TAGGED_FENCE)) {
        const tag = fenceLanguage(info);
        if (!places.has(tag)) places.set(tag, `message ${at + 1}`);
      }
    }
  });
  return places;
}
