import type { JobContext, RunSettings } from "./job_context.ts";
import { type Job, type ResultOf, runJob } from "./jobs.ts";
import { JobWorker } from "./worker.ts";

// A job's weight is about the bytes that it works on.
/** Less work than this is done sooner than workers can start. */
const WORTH_WORKERS = 8 << 20;
/** A worker compiles all its code afresh and takes about 140 MB, so each beyond two must have this much to do. */
const WORTH_ANOTHER_WORKER = 100 << 20;
/** Enough to keep a worker busy while this thread reads on. */
export const FULL_LOAD = 2 << 20;
/** A heavier job might not fit in a worker's heap. */
const HEAVIEST_FOR_WORKER = 32 << 20;

/** Does a small run's jobs in this thread, and shares a large one's among workers. */
export class Pool {
  /** How far the run has got, from 0 to 1, which tells how much work is to come. */
  progress = NaN;
  #workers: JobWorker[] = [];
  #running = new Set<Promise<void>>();
  #weight = 0;

  constructor(private settings: RunSettings, private context: JobContext, private threads: number) {}

  #workersWanted(): number {
    const expected = this.#weight / (this.progress || 1);
    if (this.threads === 1 || expected < WORTH_WORKERS) return this.#workers.length;
    return Math.min(this.threads, Math.max(2, Math.ceil(expected / WORTH_ANOTHER_WORKER)));
  }

  /** Waits for a worker that has room. Undefined when this thread should do the job. */
  async #freeWorker(): Promise<JobWorker | undefined> {
    while (true) {
      const free = this.#workers.find(({ load }) => load < FULL_LOAD);
      if (free) return free;

      if (this.#workers.length < this.#workersWanted()) this.#workers.push(new JobWorker(this.settings));
      else if (this.#running.size > 0) await Promise.race(this.#running);
      else return undefined;
    }
  }

  /** Returns once there is room for another job. `done` gets the job's result or its error, and must not throw. */
  async add<J extends Job>(
    job: J,
    weight: number,
    done: (result: ResultOf<J> | Error) => void,
  ): Promise<void> {
    this.#weight += weight;
    const worker = weight > HEAVIEST_FOR_WORKER ? undefined : await this.#freeWorker();
    if (!worker) return await runJob(job, this.context).then(done, done);

    const running: Promise<void> = worker.run(job, weight).then(done, done).finally(() =>
      this.#running.delete(running)
    );
    this.#running.add(running);
  }

  /** Waits for every job so far. */
  async drain(): Promise<void> {
    await Promise.all(this.#running);
  }

  /** Gives back the workers' memory. Later jobs start fresh ones. */
  async retireWorkers(): Promise<void> {
    await this.drain();
    await Promise.all(this.#workers.splice(0).map((worker) => worker.stop()));
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.retireWorkers();
    this.context.writer.journal.close();
  }
}
