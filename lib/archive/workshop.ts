import type { OutputFile } from "../base/output_file.ts";
import type { OutputFormat } from "../render/format.ts";
import type { Rules } from "../taxonomy/rules.ts";
import { type ItemJob, type ItemResult, runItemJob } from "./item_job.ts";
import type { SegmentRecord } from "./manifest.ts";
import { FileKeeper } from "./owned_files.ts";
import { runSegmentJob, type SegmentJob } from "./segment_job.ts";

/** What every job of a run shares. It can be sent to a worker when all its formats are names. */
export interface Setup {
  root: string;
  zone: string;
  rules: Rules;
  formats: ("html" | "md" | OutputFormat)[];
  source: boolean;
  force: boolean;
  madeWith: string;
}

/** One thread's means of doing jobs. */
export interface Workshop extends Setup {
  formats: OutputFormat[];
  keeper: FileKeeper;
}

export type Job = ItemJob | SegmentJob;
export type ResultOf<J extends Job> = J extends ItemJob ? ItemResult : SegmentRecord;

/** A built-in format that is loaded once it has work, which a run that changes nothing never gives it. */
function builtIn(extension: "html" | "md"): OutputFormat {
  let format: OutputFormat | undefined;
  const load = async (): Promise<OutputFormat> =>
    format ??= extension === "html"
      ? (await import("../render/html/html_format.ts")).htmlFormat()
      : (await import("../render/notes/markdown_format.ts")).markdownFormat();
  return {
    extension,
    renderItem: async (item, context) => (await load()).renderItem(item, context),
    async *renderSite(site): AsyncGenerator<OutputFile> {
      yield* (await load()).renderSite(site);
    },
  };
}

export function openWorkshop(setup: Setup): Workshop {
  const formats = setup.formats.map((format) => typeof format === "string" ? builtIn(format) : format);
  return { ...setup, formats, keeper: new FileKeeper(setup.root, setup.force) };
}

export async function runJob<J extends Job>(job: J, shop: Workshop): Promise<ResultOf<J>> {
  return (job.type === "item" ? await runItemJob(job, shop) : runSegmentJob(job, shop)) as ResultOf<J>;
}
