import { asObject, asText, tryParse } from "../../json.ts";
import { firstWords } from "../../text/strings.ts";
import type { Part, ToolBlock } from "../types.ts";
import { argumentParts, LONGEST_SUBJECT, type Presenter } from "./view.ts";

/** A longer here-document is left out of its command, since its file is shown beside that. */
const LONGEST_REPEATED = 200;

function shortenedCommand({ input, result, changes }: ToolBlock): string {
  let command = asText(input.command);
  for (const { text, key } of result?.failed ? [] : changes) {
    const start = text.length > LONGEST_REPEATED ? command.indexOf(text) : -1;
    if (start >= 0) {
      command = `${command.slice(0, start)}[the content of ${key}]\n${command.slice(start + text.length)}`;
    }
  }
  return command;
}

/** The streams of a result that is JSON, each under its own label. */
function outputParts(part: Part): Part[] {
  const run = part.type === "code" && part.text.startsWith("{") ? asObject(tryParse(part.text)) : {};
  if (!("returncode" in run)) return [part];

  const streams = [["Output", asText(run.stdout)], ["Error output", asText(run.stderr)]] as const;
  return [
    ...streams.filter(([, text]) => text).map(([label, text]): Part => ({ type: "code", text, label })),
    ...argumentParts(run, "returncode", "stdout", "stderr"),
  ];
}

/** Read without parsing the output, which search and notes have no use for. */
function exitCode({ result }: ToolBlock): number {
  const [part] = result?.parts ?? [];
  const isJson = part?.type === "code" && part.text.startsWith("{");
  return isJson ? Number(/"returncode":\s*(-?\d+)/.exec(part.text)?.[1] ?? 0) : 0;
}

export const shell: Presenter = (call) => {
  const description = asText(call.input.description);
  const subject = firstWords(description || asText(call.input.command), LONGEST_SUBJECT);
  const code = exitCode(call);

  return {
    summary: `${description ? "" : "Ran: "}${subject}${code ? ` (exit code ${code})` : ""}`,
    subject,
    countsAs: ["ran", "command"],
    parts: [
      { type: "code", text: shortenedCommand(call), language: "bash", label: "Command" },
      ...argumentParts(call.input, "command", "description"),
    ],
    get result() {
      return call.result?.parts.flatMap(outputParts);
    },
  };
};
