import { ownSlurmJob } from "../campaign/resources.js";
import { EXIT } from "./exit-codes.js";
import { say } from "./output.js";

/** Under Slurm, SIGUSR1 warns of the time limit: `work` is then aborted, and the job put back in the queue. */
export async function requeueOnWarning(
  interrupt: AbortSignal,
  hasAdvanced: () => boolean,
  work: (signal: AbortSignal) => Promise<number>,
): Promise<number> {
  const job = ownSlurmJob();
  if (job === undefined || process.platform === "win32") return work(interrupt);
  const warning = new AbortController();
  // It stays on: without a listener, a second warning would start Node's debugger.
  process.on("SIGUSR1", () => warning.abort());
  try {
    return await work(AbortSignal.any([interrupt, warning.signal]));
  } catch (error) {
    if (error !== warning.signal.reason || interrupt.aborted) throw error;
  }
  if (!hasAdvanced() && Number(process.env.SLURM_RESTART_COUNT) > 0) {
    say("error: no run ended within this job's time, so it is not requeued again. Submit it with a longer --time.");
    return EXIT.interrupted;
  }
  say(`The time limit is near. Every finished run is stored; requeueing job ${job}.`);
  const { requeue } = await import("../campaign/slurm/client.js");
  await requeue(job);
  return EXIT.interrupted;
}
