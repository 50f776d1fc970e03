import { availableParallelism } from "node:os";
import { Piscina } from "piscina";
import { BATCH_MILLISECONDS, type FinishedRun, type WorkOrder } from "./work-order.js";

/** Through the package's root, so that it is the bundled file also when this one runs from its source. */
const WORKER = new URL("../../dist/bin/worker.js", import.meta.url);
const LARGEST_BATCH = 128;

interface Waiting {
  order: WorkOrder;
  /** Whether its duration says how long the next runs will take. */
  typical: boolean;
  resolve(finished: FinishedRun): void;
  reject(error: unknown): void;
}

/** Worker threads that take single runs and send them on in batches. */
export class Pool {
  readonly threads: number;
  private readonly piscina: Piscina<WorkOrder[], FinishedRun[]>;
  private readonly waiting: Waiting[] = [];
  private batchesOut = 0;
  private meanMilliseconds = BATCH_MILLISECONDS;
  private isScheduled = false;
  private closed?: Promise<void>;
  private reason: unknown;

  /** One worker starts at once, to load while the study is read. The others start when there is work for them. */
  constructor(threads = availableParallelism()) {
    if (!Number.isInteger(threads) || threads < 1) throw new RangeError("threads must be a whole number from 1");
    this.threads = threads;
    this.piscina = new Piscina({
      filename: WORKER.href,
      minThreads: 1,
      maxThreads: threads,
      idleTimeout: Number.POSITIVE_INFINITY,
      recordTiming: false,
      // Flags such as --input-type are meant for the caller's own script, and would stop a worker.
      execArgv: [],
    });
    this.piscina.on("error", (error) => this.close(error));
  }

  /** How many runs should be asked for at a time, so that no thread waits. */
  get appetite(): number {
    return (2 * this.threads + 1) * this.batchSize;
  }

  /** Rejects only when the pool itself fails or is closed: a run that throws has status `error`. */
  run(order: WorkOrder, typical = false): Promise<FinishedRun> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ order, typical, resolve, reject });
      this.schedule();
    });
  }

  /** Ends the runs in progress. */
  close(reason: unknown = new Error("the workers were stopped")): Promise<void> {
    this.reason ??= reason;
    this.closed ??= this.piscina.destroy();
    this.dispatch();
    return this.closed;
  }

  private get batchSize(): number {
    return Math.max(1, Math.min(LARGEST_BATCH, Math.floor(BATCH_MILLISECONDS / this.meanMilliseconds)));
  }

  /** After the jobs that just got a result have asked for their next run. */
  private schedule(): void {
    if (this.isScheduled) return;
    this.isScheduled = true;
    setImmediate(() => {
      this.isScheduled = false;
      this.dispatch();
    });
  }

  private dispatch(): void {
    if (this.closed) for (const { reject } of this.waiting.splice(0)) reject(this.reason);
    // A spare batch for each thread waits in Piscina's queue.
    while (this.waiting.length > 0 && this.batchesOut < 2 * this.threads) {
      const size = Math.min(this.batchSize, Math.ceil(this.waiting.length / this.threads));
      void this.send(this.waiting.splice(0, size));
    }
  }

  private async send(batch: Waiting[]): Promise<void> {
    this.batchesOut++;
    try {
      const finished = await this.piscina.run(batch.map(({ order }) => order));
      this.waiting.unshift(...batch.slice(finished.length));
      for (const [i, run] of finished.entries()) {
        if (batch[i].typical) this.meanMilliseconds += (run.milliseconds - this.meanMilliseconds) / 8;
        batch[i].resolve(run);
      }
    } catch (error) {
      for (const { reject } of batch) reject(this.reason ?? error);
    }
    this.batchesOut--;
    this.schedule();
  }
}

/** Lends a pool to `work`. An abort closes it, which makes every run that is waited for reject with the reason. */
export async function withPool<T>(
  { threads, signal }: { threads?: number; signal?: AbortSignal },
  work: (pool: Pool) => Promise<T>,
): Promise<T> {
  signal?.throwIfAborted();
  const pool = new Pool(threads);
  const abort = (): void => void pool.close(signal?.reason);
  signal?.addEventListener("abort", abort);
  try {
    return await work(pool);
  } finally {
    signal?.removeEventListener("abort", abort);
    await pool.close();
  }
}
