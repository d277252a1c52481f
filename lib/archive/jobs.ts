import type { ItemJob, ItemResult } from "./item_job.ts";
import type { JobContext } from "./job_context.ts";
import type { SegmentRecord } from "./manifest.ts";
import type { SegmentJob } from "./segment_job.ts";

export type Job = ItemJob | SegmentJob;
export type ResultOf<J extends Job> = J extends ItemJob ? ItemResult : SegmentRecord;

let itemJobs: typeof import("./item_job.ts") | undefined;

/** Each kind of job's code is loaded when it is first met, so that a thread starts sooner. */
export async function runJob<J extends Job>(job: J, context: JobContext): Promise<ResultOf<J>> {
  const result = job.type === "item"
    ? await (itemJobs ??= await import("./item_job.ts")).runItemJob(job, context)
    : (await import("./segment_job.ts")).runSegmentJob(job, context);
  return result as ResultOf<J>;
}
