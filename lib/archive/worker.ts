import { causeOf, Failure, Halt } from "../errors.ts";
import { type Job, openWorkshop, type ResultOf, runJob, type Setup, type Workshop } from "./workshop.ts";

const NAME = "declaude worker";

type Reply = { result: unknown } | { error: string; halts?: boolean };

/** Whether this thread is one of our workers. In a bundle it runs the program's entry point too. */
export const IN_WORKER: boolean = (globalThis as { name?: string }).name === NAME;

/** A thread that does jobs in the order given. */
export class JobWorker {
  /** The summed weight of the jobs that it has not finished. */
  load = 0;
  #waiting: ((reply: Reply) => void)[] = [];
  // Being its own worker leaves a bundle one file.
  #thread = new Worker(import.meta.url, { type: "module", name: NAME });

  constructor(setup: Setup) {
    this.#thread.onmessage = ({ data }: MessageEvent<Reply>): void => this.#waiting.shift()!(data);
    this.#thread.onerror = (event): void => {
      event.preventDefault();
      this.load = Infinity;
      for (const settle of this.#waiting.splice(0)) settle({ error: `a worker stopped (${event.message})` });
    };
    this.#thread.postMessage(setup);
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
  let shop: Workshop | undefined;
  let queue = Promise.resolve();
  port.onmessage = ({ data }: MessageEvent<Setup | Job>): void => {
    queue = queue.then(async () => {
      if (!("type" in data)) return void (shop = openWorkshop(data));
      port.postMessage(
        await runJob(data, shop!).then(
          (result) => ({ result }),
          (error) => ({ error: causeOf(error), halts: error instanceof Halt }),
        ),
      );
    });
  };
}

if (IN_WORKER) serve(globalThis as unknown as Worker);
