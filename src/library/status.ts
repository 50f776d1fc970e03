import { Journal } from "../campaign/journal.js";
import { Pace } from "../campaign/pace.js";
import { Replay } from "../campaign/replay.js";
import { readPlan } from "../campaign/stored-plan.js";
import { countJob, emptyTally, type Tally } from "../campaign/tally.js";
import { jobsOf } from "../study/plan.js";

export interface CampaignStatus extends Tally {
  study: string;
  frames: number;
  records: number;
  complete: boolean;
  /** Spent in all the runs of the journal, those of earlier versions of the study too, summed over threads. */
  workerSeconds: number;
  /** Torn or corrupted lines of the journal, whose runs count as missing. */
  damagedLines: number;
}

/** How far the campaign in a results folder is. It changes nothing, and can be called while the campaign runs. */
export async function campaignStatus(directory: string): Promise<CampaignStatus> {
  const plan = readPlan(directory);
  const journal = new Journal(directory);
  const tally = emptyTally();
  const pace = new Pace();
  try {
    for (const job of jobsOf(plan)) {
      countJob(tally, new Replay(job, { journal, solverVersion: plan.solverVersion }));
      if (pace.due) await pace.breathe();
    }
  } finally {
    journal.close();
  }
  return {
    study: plan.name,
    frames: plan.frames.length,
    records: plan.motions.length,
    complete: tally.jobsDone === tally.jobs,
    ...tally,
    workerSeconds: Math.round(journal.files.reduce((sum, file) => sum + file.milliseconds, 0)) / 1000,
    damagedLines: journal.files.reduce((sum, file) => sum + file.damagedLines, 0),
  };
}
