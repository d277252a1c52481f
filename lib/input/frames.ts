import { asObject, asObjects, asText, type JsonObject, tryParse } from "../json.ts";
import { baseName, compareText } from "../text/strings.ts";
import { optional } from "../model/parts.ts";
import type { Document, Section } from "../model/types.ts";
import { latest, parseTime } from "./time.ts";

/** Gathers the files of one `artifacts/<uuid>/` folder into a single JSON value that `readFrame` reads. */
export function packFrame(uuid: string, files: Map<string, Uint8Array>): JsonObject {
  const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  const packed = [...files].sort(([a], [b]) => compareText(a, b)).map(([path, bytes]) => {
    try {
      return { path, text: decoder.decode(bytes) };
    } catch {
      return { path, base64: bytes.toBase64() };
    }
  });
  const isIndex = ({ path }: { path: string }): boolean => path === "artifact.json";
  const artifact = tryParse(packed.find(isIndex)?.text?.trim() ?? "");
  return { uuid, artifact, frame_files: packed.filter((file) => !artifact || !isIndex(file)) };
}

export function readFrame(raw: JsonObject, uuid: string): Document {
  const artifact = asObject(raw.artifact);
  const versions = asObjects(artifact.versions).sort((a, b) => compareText(asText(b.id), asText(a.id)));
  const active = versions.find((version) => version.id === artifact.active_version) ?? versions[0];
  const sections = asObjects(raw.frame_files).map((file): Section & { order: number } => {
    const path = asText(file.path);
    const version = versions.find(({ id }) => path === `versions/${asText(id)}.html`);
    const label = version === active
      ? "current version"
      : `version ${versions.length - versions.indexOf(version!)}`;
    return {
      key: path,
      title: version ? `${asText(version.title) || "Untitled"} (${label})` : path,
      parts: optional("text", asText(version?.description)),
      file: {
        name: baseName(path),
        content: asText(file.text ?? file.base64),
        binary: file.text === undefined,
      },
      order: !version ? versions.length : version === active ? -1 : versions.indexOf(version),
    };
  });
  const times = versions.map((version) => parseTime(version.created_at));
  return {
    kind: "frame",
    uuid,
    title: asText(active?.title ?? artifact.title),
    createdAt: times.at(-1) ?? parseTime(artifact.updated_at),
    updatedAt: latest([parseTime(artifact.updated_at), ...times]),
    sections: sections.sort((a, b) => a.order - b.order),
  };
}
