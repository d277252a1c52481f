import { causeOf, Failure, type Report } from "../errors.ts";
import { type JsonObject, tryParse } from "../json.ts";
import { counted, fromBytes, toBytes } from "../text/strings.ts";
import { asUtf8 } from "../text/encoding.ts";
import { fileSources } from "./file_sources.ts";
import { packFrame } from "./frames.ts";
import { type Aside, identify } from "./identify.ts";
import { frameFile, type InputFile, inputFiles } from "./input_files.ts";
import { reportMissingParts, type SeenFile } from "./missing_parts.ts";
import type { Source } from "./source.ts";
import { collect } from "./streams.ts";

const ROUTINES = /(?:^|[\\/])(routines|routine_runs)\.json$/;

const sourceOf = (value: JsonObject, file: string): Source =>
  identify(toBytes(JSON.stringify(value)), file) as Source;

async function routinesSource(file: InputFile, name: string): Promise<Source> {
  const data = tryParse(fromBytes(await collect(asUtf8(file.chunks, file.head))));
  if (data === undefined) throw new Failure("its JSON is damaged");
  const title = `Claude Code ${name.replace("_", " ")}`;
  return sourceOf({ uuid: title, name: title, data }, file.name);
}

/** Says what became of the files that held nothing for the archive. */
function reportAsides(asides: (Aside & SeenFile)[], nothingFound: boolean, report: Report): void {
  const cannotRead = ({ name, reason }: Aside & SeenFile): void =>
    report.fail(`Cannot read "${name}": ${reason}.`);
  const faults = asides.filter((aside) => aside.essential && !aside.expected);
  faults.forEach(cannotRead);
  if (nothingFound) {
    const telling = asides.find((aside) => aside.parts) ?? asides.findLast((aside) =>
      /conversations[^\\/]*$/.test(aside.name)
    ) ??
      asides.find((aside) => aside.expected) ?? asides[0];
    if (telling && faults.length === 0) cannotRead(telling);
    return;
  }
  const strays = asides.filter((aside) => !aside.essential && !aside.expected).map(({ name }) => `"${name}"`);
  if (strays.length === 0) return;
  const names = strays.slice(0, 5).join(", ") + (strays.length > 5 ? ", …" : "");
  report.warn(`Left out ${counted(strays.length, "file")} that no claude.ai export holds: ${names}`);
}

/**
 * Every conversation and document in the inputs, unparsed. A source's bytes are valid until the next is
 * asked for. Whatever cannot be read is reported, and so is finding no conversation.
 */
export async function* readSources(inputs: string[], outer: Report): AsyncGenerator<Source> {
  let failed = false;
  const report: Report = { ...outer, fail: (...problem) => (failed = true, outer.fail(...problem)) };
  const seen: SeenFile[] = [];
  const asides: (Aside & SeenFile)[] = [];
  let frame: { uuid: string; name: string; files: Map<string, Uint8Array> } | undefined;
  const frameSource = (): Source[] => frame ? [sourceOf(packFrame(frame.uuid, frame.files), frame.name)] : [];

  for await (const file of inputFiles(inputs, report)) {
    const note: SeenFile = { name: file.name };
    seen.push(note);
    const part = frameFile(file.name);
    const routines = ROUTINES.exec(file.name)?.[1];
    try {
      if (part) {
        if (frame?.uuid !== part.id) {
          yield* frameSource();
          frame = { uuid: part.id, name: file.name, files: new Map() };
        }
        frame.files.set(part.path, await collect(file.chunks));
        note.kind = "frame";
      } else if (routines) {
        yield await routinesSource(file, routines);
        note.kind = "other";
      } else {
        for await (const found of fileSources(file, report)) {
          if ("reason" in found) asides.push({ ...found, ...note });
          else {
            note.kind ??= found.kind;
            yield found;
          }
        }
      }
    } catch (error) {
      report.fail(`Cannot read "${file.name}": ${causeOf(error)}.`);
    }
  }
  yield* frameSource();

  const nothingFound = !seen.some(({ kind }) => kind);
  reportAsides(asides, nothingFound && !failed, report);
  const named = inputs.map((input) => `"${input}"`).join(", ");
  if (!nothingFound) reportMissingParts(asides.flatMap(({ parts }) => parts ?? []), seen, report);
  if (failed || seen.some(({ kind }) => kind === "chat")) return;
  const message =
    `Found no conversations in ${named}. They are in conversations.json, which a newer export packs in conversations-000.zip.`;
  if (nothingFound) report.fail(message);
  else report.warn(message);
}
