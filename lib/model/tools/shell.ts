import { asObject, asText, tryParse } from "../../json.ts";
import { firstWords } from "../../text/strings.ts";
import type { Part } from "../types.ts";
import { argumentParts, type Presenter } from "./view.ts";

export const shell: Presenter = ({ input, result, changes }) => {
  let command = asText(input.command);
  let summary = firstWords(asText(input.description) || `Ran: ${command}`, 140);
  // The file is shown beside the command, so it need not be read twice.
  for (const { text, key } of result?.failed ? [] : changes) {
    if (text.length > 200) command = command.replace(`\n${text}`, () => `\n[the content of ${key}]\n`);
  }
  const output = result?.parts.flatMap((part): Part[] => {
    const run = part.type === "code" && part.text.startsWith("{") ? asObject(tryParse(part.text)) : {};
    if (!("returncode" in run)) return [part];
    if (run.returncode) summary += ` (exit code ${asText(run.returncode)})`;
    const streams = [["Output", asText(run.stdout)], ["Error output", asText(run.stderr)]] as const;
    return [
      ...streams.filter(([, text]) => text).map(([label, text]): Part => ({ type: "code", text, label })),
      ...argumentParts(run, "returncode", "stdout", "stderr"),
    ];
  });
  return {
    summary,
    deed: ["ran", "command"],
    parts: [
      { type: "code", text: command, language: "bash", label: "Command" },
      ...argumentParts(input, "command", "description"),
    ],
    result: output,
  };
};
