// A frame is a published artifact or Docs page. Its source holds every file of its folder in the export.
import { createHash } from "node:crypto";
import { asArray, asObject, asObjects, asText, isObject, type JsonObject, tryParse } from "../json.ts";
import { idAssigner } from "./row_ids.ts";

/** A smaller file costs less to repeat than to refer to. */
const SMALLEST_SHARED_FILE = 1024;
const COMMENT_FILE = /^(artifact_)?comments\.json$/;
const PERSONAL_FIELD = /("(?:full_name|email_address|verified_phone_number)"\s*:\s*)"(?:[^"\\]|\\.)*"?/g;

/** The SHA-256 of a packed file's bytes, as the export's own file lists spell it. */
export function contentHash({ text, base64 }: JsonObject): string {
  const content = typeof text === "string" ? text : Uint8Array.fromBase64(asText(base64));
  return createHash("sha256").update(content).digest("hex");
}

function threadsWithIds(threads: unknown): unknown[] {
  const withComments = asArray(threads).map((thread) => {
    if (!isObject(thread) || !Array.isArray(thread.comments)) return thread;
    return {
      ...thread,
      comments: thread.comments.map(idAssigner((comment) => comment.created_at ?? comment)),
    };
  });
  return withComments.map(idAssigner((thread) => asObjects(thread.comments)[0]?.id));
}

/** Comments are kept as JSON rather than text, so that those of several exports add up. */
function storableSideFile(file: JsonObject): JsonObject {
  if (typeof file.text !== "string") return file;

  const json = COMMENT_FILE.test(asText(file.path)) ? tryParse(file.text.trim()) : undefined;
  if (Array.isArray(json)) return { path: file.path, json: threadsWithIds(json) };
  if (isObject(json) && Array.isArray(json.threads)) {
    return { path: file.path, json: { ...json, threads: threadsWithIds(json.threads) } };
  }
  // A file that is damaged, or of an unknown shape, can hold names all the same.
  return { ...file, text: file.text.replace(PERSONAL_FIELD, "$1null") };
}

/** A frame's source with its comments parsed, and the content of a file that versions repeat kept once. */
export function storableFrame(raw: JsonObject): JsonObject {
  const storedHashes = new Set<string>();

  const files = asArray(raw.frame_files).map((entry) => {
    const file = asObject(entry);
    const path = asText(file.path);
    if (/^[^/]+\.json$/.test(path)) return storableSideFile(file);
    if (!path.startsWith("versions/") || asText(file.text ?? file.base64).length < SMALLEST_SHARED_FILE) {
      return entry;
    }

    const sha256 = contentHash(file);
    if (storedHashes.has(sha256)) return { path, sha256 };
    storedHashes.add(sha256);
    return { ...file, sha256 };
  });
  return { ...raw, frame_files: files };
}
