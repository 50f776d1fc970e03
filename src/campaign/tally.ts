import type { RunStatus } from "../study/jobs.js";
import type { Replay } from "./replay.js";

/** How far a campaign is, counting only the runs that its plan calls for. */
export interface Tally {
  jobs: number;
  jobsDone: number;
  /** Stored runs, by status. */
  runs: Record<RunStatus, number>;
}

export function emptyTally(): Tally {
  return { jobs: 0, jobsDone: 0, runs: { completed: 0, collapsed: 0, nonconverged: 0, error: 0 } };
}

export function countJob(tally: Tally, { missing, runs }: Pick<Replay, "missing" | "runs">): void {
  tally.jobs++;
  if (!missing) tally.jobsDone++;
  for (const { result } of runs) tally.runs[result.status]++;
}

export function storedRuns({ runs }: Tally): number {
  return runs.completed + runs.collapsed + runs.nonconverged + runs.error;
}
