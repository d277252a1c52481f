import { isUtf8 } from "node:buffer";
import { causeOf, type Report } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { counted, fromBytes } from "../text/strings.ts";
import { asUtf8, sniffEncoding } from "../text/encoding.ts";
import { type Aside, describeBroken, identify, NEXT_STEP } from "./identify.ts";
import type { InputFile } from "./input_files.ts";
import type { Source } from "./source.ts";
import { type Element, splitElements } from "./split.ts";

const AGAIN = "Download the export again";
const EXPORT_FILE = /(^|[\\/])conversations[^\\/]*\.(jsonl?|zip)$/i;

const FAULTS: Record<NonNullable<Element["fault"]>, string> = {
  damaged: "its JSON is damaged",
  deep: `it is nested more than ${LIMITS.jsonDepth} levels deep`,
  large: `it is larger than the limit of ${LIMITS.conversationBytes >> 20} MB`,
  cut: `the file is cut short there, so only what is whole before the cut was read. ${AGAIN}`,
};

/** Why a file that starts like this cannot be JSON; undefined when it can. */
function whyNotJson(head: Uint8Array): string | undefined {
  const start = new TextDecoder(sniffEncoding(head)).decode(head);
  if (/^\s*[[{]|^\s{100}/.test(start)) return undefined;
  if (!start.trim()) return `it is empty. ${AGAIN}`;
  if (/^\s*<(!doctype|html|head|meta|script|!--)/i.test(start)) {
    return "it is a web page, not an export. If it came from the link in the email, it is the sign-in page: " +
      "sign in to claude.ai, then open that link again";
  }
  const packed = head[0] === 0x1f || /^7z|^Rar!|ustar/.test(start);
  return packed
    ? "it is packed, but not as a zip. Unpack it, and give declaude the folder"
    : `it is neither JSON nor a zip. ${NEXT_STEP}`;
}

/** The conversations and documents in one file. When it holds none, one `Aside` says why. */
export async function* fileSources(file: InputFile, report: Report): AsyncGenerator<Source | Aside> {
  const essential = file.named || EXPORT_FILE.test(file.name);
  const notJson = whyNotJson(file.head);
  if (notJson) return yield { reason: notJson, expected: false, essential };
  let aside: Aside | undefined;
  let position = 0;
  let found = false;
  let garbled = 0;
  // Unknown entries count as faults only once the file has proved to be part of an export.
  const strangers: number[] = [];
  for await (const { bytes, fault } of splitElements(asUtf8(file.chunks, file.head))) {
    position++;
    let cause = fault && FAULTS[fault];
    let result: Source | Aside | undefined;
    try {
      if (!cause) result = identify(bytes, file.name);
    } catch (error) {
      cause = causeOf(error);
    }
    if (result && "kind" in result) {
      found = true;
      if (!isUtf8(bytes)) garbled++;
      yield result;
    } else if (result) {
      aside ??= result;
      if (!result.expected) strangers.push(position);
    } else if (essential || found || fromBytes(bytes.subarray(0, 2000)).includes('"uuid"')) {
      found = true;
      report.fail(
        `Cannot read ${describeBroken(bytes, position)} in "${file.name}": ${cause}.`,
        bytes.length > 0,
      );
    } else strangers.push(position);
  }
  if (garbled) {
    report.warn(
      `"${file.name}" is not in UTF-8, so some letters show as \ufffd in ${
        counted(garbled, "conversation")
      }. Use the file as it was downloaded, or save it as UTF-8.`,
    );
  }
  if (found) {
    for (const at of strangers) {
      report.fail(`Cannot read entry ${at} in "${file.name}": it is not a conversation.`, true);
    }
  } else if (position === 0) {
    yield {
      reason: "it holds no conversations. Check the account and the dates of the export",
      expected: true,
    };
  } else yield { ...aside ?? { reason: FAULTS.damaged, expected: false }, essential };
}
