/** Slurm is not there, or refused. */
export class SchedulerError extends Error {
  override name = "SchedulerError";
}
