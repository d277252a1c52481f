import { setImmediate } from "node:timers/promises";
import { JobWorker } from "./worker.ts";
import { type Job, type JobContext, type ResultOf, runJob, type RunSettings } from "./job_context.ts";

/** A job's weight is about the bytes that it works on. A worker takes as long to start as this takes to do. */
const WORTH_A_WORKER = 2 << 20;
/** Enough to keep a worker busy while this thread does a large job of its own. */
export const FULL_LOAD = 4 << 20;

/** Shares jobs between this thread and workers, which start only once there is enough to do. */
export class Pool {
  #workers: JobWorker[] = [];
  #running = new Set<Promise<void>>();
  #weight = 0;

  constructor(private settings: RunSettings, private context: JobContext, private threads: number) {}

  #freeWorker(): JobWorker | undefined {
    const free = this.#workers.find(({ load }) => load < FULL_LOAD);
    const started = this.#workers.length;
    if (free || started + 1 >= this.threads || this.#weight < WORTH_A_WORKER * (started + 1)) return free;

    this.#workers.push(new JobWorker(this.settings));
    return this.#workers.at(-1);
  }

  /** Whether a worker would take the next job. It starts one where that is worth it. */
  hasFreeWorker(): boolean {
    return this.#freeWorker() !== undefined;
  }

  /** Returns once there is room for another job. `done` gets the job's result or its error, and must not throw. */
  async add<J extends Job>(
    job: J,
    weight: number,
    done: (result: ResultOf<J> | Error) => void,
  ): Promise<void> {
    this.#weight += weight;
    let worker = this.#freeWorker();
    if (!worker && this.#workers.length) {
      // Lets in the workers' replies, which may free one.
      await setImmediate();
      worker = this.#freeWorker();
    }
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
    for (const worker of this.#workers.splice(0)) worker.stop();
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.retireWorkers();
    this.context.writer.journal.close();
  }
}
