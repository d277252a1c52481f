import { causeOf, Failure, Halt } from "../errors.ts";
import {
  createJobContext,
  type Job,
  type JobContext,
  type ResultOf,
  runJob,
  type RunSettings,
} from "./job_context.ts";

const NAME = "declaude worker";

type Reply = { result: unknown } | { error: string; halts?: boolean };

/** Whether this thread is one of our workers. In a bundle it runs the program's entry point too. */
export const IN_WORKER: boolean = (globalThis as { name?: string }).name === NAME;

/** A thread that does jobs in the order given. */
export class JobWorker {
  /** The summed weight of the jobs that it has not finished. */
  load = 0;
  #waiting: ((reply: Reply) => void)[] = [];
  // This module is also the worker's, so that a bundle stays one file.
  #thread = new Worker(import.meta.url, { type: "module", name: NAME });

  constructor(settings: RunSettings) {
    this.#thread.onmessage = ({ data }: MessageEvent<Reply>): void => this.#waiting.shift()!(data);
    this.#thread.onerror = (event): void => {
      event.preventDefault();
      this.load = Infinity;
      for (const settle of this.#waiting.splice(0)) settle({ error: `a worker stopped (${event.message})` });
    };
    this.#thread.postMessage(settings);
  }

  run<J extends Job>(job: J, weight: number): Promise<ResultOf<J>> {
    this.load += weight;
    // The bytes are a view of the reader's buffer, which is about to be reused.
    const incoming = job.type === "item" && job.incoming ? new Uint8Array(job.incoming) : undefined;
    this.#thread.postMessage({ ...job, incoming }, incoming ? [incoming.buffer] : []);

    return new Promise((resolve, reject) =>
      this.#waiting.push((reply) => {
        this.load -= weight;
        if ("error" in reply) reject(new (reply.halts ? Halt : Failure)(reply.error));
        else resolve(reply.result as ResultOf<J>);
      })
    );
  }

  stop(): void {
    this.#thread.terminate();
  }
}

function serve(port: Pick<Worker, "onmessage" | "postMessage">): void {
  let context: JobContext | undefined;
  let queue = Promise.resolve();
  port.onmessage = ({ data }: MessageEvent<RunSettings | Job>): void => {
    queue = queue.then(async () => {
      if (!("type" in data)) return void (context = createJobContext(data));
      port.postMessage(
        await runJob(data, context!).then(
          (result) => ({ result }),
          (error) => ({ error: causeOf(error), halts: error instanceof Halt }),
        ),
      );
    });
  };
}

if (IN_WORKER) serve(globalThis as unknown as Worker);
