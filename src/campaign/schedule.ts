import { jobsOf, type Plan, type PlannedJob, type StagedJob } from "../study/plan.js";

/** A frame can have millions of jobs, so only this many are sorted at a time. */
const WINDOW = 1024;

/** Jobs without a record, such as a pushover, are few and can be long. */
const lengthOf = ({ motion }: StagedJob): number => motion?.points ?? Number.MAX_SAFE_INTEGER;
const frameOf = (job?: Partial<PlannedJob>): unknown => job?.frame;

/**
 * The jobs in the order in which they run: the largest frames first, and for each the longest records. Short jobs
 * then fill the end of a campaign, and shards that are dealt from this order get even shares of the work.
 */
export function* longestFirst(plan: Plan): Generator<StagedJob> {
  const frames = plan.frames.toSorted((a, b) => b.summary.equations - a.summary.equations);
  const window: StagedJob[] = [];
  const sorted = (): StagedJob[] => window.splice(0).sort((a, b) => lengthOf(b) - lengthOf(a));
  for (const job of jobsOf({ ...plan, frames })) {
    if (window.length === WINDOW || frameOf(window[0]) !== frameOf(job)) yield* sorted();
    window.push(job);
  }
  yield* sorted();
}
