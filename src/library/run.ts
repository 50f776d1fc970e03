import { statSync } from "node:fs";
import { join } from "node:path";
import type { Report } from "../aggregate/aggregate.js";
import { inspectIn } from "../campaign/inspect.js";
import { withPool } from "../campaign/pool.js";
import type { Progress } from "../campaign/run-jobs.js";
import { isShard, type Shard } from "../campaign/shard.js";
import type { Tally } from "../campaign/tally.js";
import { type Fault, InputError } from "../study/faults.js";
import type { Study } from "../study/schema.js";

export interface RunOptions {
  /** The results folder; by default `results/<study file's name>`. */
  out?: string;
  /** By default one for each core. */
  threads?: number;
  /** Run only this share of the jobs. With more than one shard no tables are written: `reportResults` merges them. */
  shard?: Shard;
  /** Run again what is stored with status `error`. */
  retryErrors?: boolean;
  /** Stops the campaign, which then rejects with the signal's reason. Every finished run is kept. */
  signal?: AbortSignal;
  /** Called once before the first run, after each one, and at the end. */
  onProgress?(progress: Progress): void;
  onWarning?(warning: Fault): void;
}

/** The counts are of this shard, stored runs included. */
export interface RunOutcome extends Tally {
  directory: string;
  /** The analyses that this call made; the others were stored already. */
  executed: number;
  /** Absent for one shard of several. */
  report?: Report;
}

function checkFolder(directory: string): void {
  let isUsable = false;
  try {
    isUsable = statSync(directory, { throwIfNoEntry: false })?.isDirectory() ?? true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ENOTDIR") throw error;
  }
  if (!isUsable)
    throw new InputError([{ file: directory, message: "the results need a folder, but a file is in the way" }]);
}

/**
 * Runs what is not yet stored, then writes the tables. `study` is a file's path or an object in the shape of one.
 * Bad input rejects with an `InputError` before any analysis, and leaves the results folder untouched.
 */
export async function runStudy(study: string | Study, options: RunOptions = {}): Promise<RunOutcome> {
  const { shard, signal, retryErrors, onProgress } = options;
  if (shard && !isShard(shard)) throw new RangeError("a shard's index must be from 1 to its count");
  return withPool(options, async (pool) => {
    // These load while the first worker does.
    const { openStudy, planStudy } = await import("../study/plan-study.js");
    const { Journal } = await import("../campaign/journal.js");
    const { isStored, storePlan } = await import("../campaign/stored-plan.js");
    const { runJobs } = await import("../campaign/run-jobs.js");
    const { removeTables } = await import("../aggregate/summary-file.js");

    const { plan, shakings, warnings } = await planStudy(openStudy(study), inspectIn(pool));
    for (const warning of warnings) options.onWarning?.(warning);
    const directory = options.out ?? join("results", plan.name);
    checkFolder(directory);
    const isNew = !isStored(directory, plan);
    const journal = new Journal(directory, shard);
    try {
      for (const warning of journal.warnings()) options.onWarning?.(warning);
      signal?.throwIfAborted();
      if (isNew) {
        // Were this call interrupted, the old study's tables would pass for the new one's.
        removeTables(directory);
        storePlan(directory, plan);
      }
      const running = runJobs({ plan, shakings, journal, pool, shard, retryErrors, signal, onProgress });
      const [tally, { aggregate }] = await Promise.all([running, import("../aggregate/aggregate.js")]);
      void pool.close();
      if (shard && shard.count > 1) return { directory, ...tally };
      return { directory, ...tally, report: await aggregate(directory, plan, journal, signal) };
    } finally {
      journal.close();
    }
  });
}
