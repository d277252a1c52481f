import type { OutputFile } from "../disk.ts";
import type { OutputFormat } from "../render/format.ts";
import type { Rules } from "../taxonomy/rules.ts";
import type { ItemJob, ItemResult } from "./item_job.ts";
import type { SegmentRecord } from "./manifest.ts";
import { FileKeeper } from "./owned_files.ts";
import type { SegmentJob } from "./segment_job.ts";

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

let items: typeof import("./item_job.ts") | undefined;

/** Each kind of job's code is loaded when it is first met, so that a thread starts sooner. */
export async function runJob<J extends Job>(job: J, shop: Workshop): Promise<ResultOf<J>> {
  const result = job.type === "item"
    ? await (items ??= await import("./item_job.ts")).runItemJob(job, shop)
    : (await import("./segment_job.ts")).runSegmentJob(job, shop);
  return result as ResultOf<J>;
}
