import pLimit from "p-limit";
import type { Shaking } from "../analysis/shaking.js";
import type { Run, RunResult } from "../study/jobs.js";
import { jobsOf, type Plan, type StagedJob } from "../study/plan.js";
import type { Journal } from "./journal.js";
import { Pace } from "./pace.js";
import type { Pool } from "./pool.js";
import { type Ledger, Replay } from "./replay.js";
import { type Shard, shareOf } from "./shard.js";
import { countJob, emptyTally, type Tally } from "./tally.js";
import type { WorkOrder } from "./work-order.js";

export interface Progress {
  /** Of this shard, if there are shards. */
  jobs: number;
  jobsDone: number;
  /** The jobs that were done before this call. */
  jobsStored: number;
  /** Analyses made by this call. */
  executed: number;
}

export interface Campaign {
  plan: Plan;
  /** By hash. */
  shakings: ReadonlyMap<string, Shaking>;
  journal: Journal;
  pool: Pick<Pool, "run" | "appetite">;
  shard?: Shard;
  retryErrors?: boolean;
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
}

export function workOrder({ task, model, motion, settings }: Run, shakings: Campaign["shakings"]): WorkOrder {
  return { task, model, settings, shaking: motion === undefined ? undefined : shakings.get(motion) };
}

async function countStored({ plan, journal, shard, signal }: Campaign, ledger: Ledger): Promise<Progress> {
  const progress: Progress = { jobs: 0, jobsDone: 0, jobsStored: 0, executed: 0 };
  const pace = new Pace(signal);
  for (const job of shareOf(jobsOf(plan), shard)) {
    progress.jobs++;
    if (!journal.isEmpty && !new Replay(job, ledger).missing) progress.jobsDone = ++progress.jobsStored;
    if (pace.due) await pace.breathe();
  }
  return progress;
}

/** Runs what is not stored, and journals each run as it comes in. Only the jobs in flight are in memory. */
export async function runJobs(campaign: Campaign): Promise<Tally & { executed: number }> {
  const { plan, shakings, journal, pool, shard, retryErrors, signal, onProgress } = campaign;
  const failedNow = new Set<string>();
  const retries = retryErrors ? (key: string): boolean => !failedNow.has(key) : undefined;
  const ledger: Ledger = { journal, solverVersion: plan.solverVersion, writable: true, retries };
  const progress = await countStored(campaign, ledger);
  onProgress?.({ ...progress });

  // Jobs that need the same run at the same time wait for one worker.
  const running = new Map<string, Promise<RunResult>>();
  async function execute(run: Run, key: string): Promise<RunResult> {
    const finished = await pool.run(workOrder(run, shakings), !run.auxiliary);
    journal.append(key, finished);
    running.delete(key);
    const result: RunResult = JSON.parse(finished.json);
    if (retryErrors && result.status === "error") failedNow.add(key);
    if (!run.auxiliary) progress.executed++;
    return result;
  }

  const tally = emptyTally();
  async function finish(replay: Replay<StagedJob>): Promise<void> {
    while (replay.missing) {
      const { run, key } = replay.missing;
      const stored = running.has(key) ? undefined : journal.get(key);
      if (stored && !(stored.status === "error" && retries?.(key))) replay.supply(stored);
      else {
        if (!running.has(key)) running.set(key, execute(run, key));
        replay.supply(await (running.get(key) as Promise<RunResult>));
      }
      if (!replay.missing) progress.jobsDone++;
      if (!run.auxiliary) onProgress?.({ ...progress });
    }
    countJob(tally, replay);
  }

  const limit = pLimit(pool.appetite);
  const inFlight = new Set<Promise<void>>();
  const failures: unknown[] = [];
  const pace = new Pace(signal);
  try {
    for (const job of shareOf(jobsOf(plan), shard)) {
      if (pace.due) await pace.breathe();
      if (failures.length > 0) break;
      const replay = new Replay(job, ledger);
      if (!replay.missing) {
        countJob(tally, replay);
        continue;
      }
      if (limit.concurrency !== pool.appetite) limit.concurrency = pool.appetite;
      // The next job is drawn only when this one has started, which keeps the plan lazy.
      await new Promise<void>((started) => {
        const flight = limit(() => {
          started();
          return finish(replay);
        })
          .catch((error) => void failures.push(error))
          .then(() => void inFlight.delete(flight));
        inFlight.add(flight);
      });
    }
  } finally {
    await Promise.all(inFlight);
  }
  if (failures.length > 0) throw failures[0];
  onProgress?.({ ...progress, jobsDone: progress.jobs });
  return { ...tally, executed: progress.executed };
}
