import type { Progress } from "../campaign/run-jobs.js";
import { say } from "./output.js";
import { counted, duration, grouped } from "./text.js";

/** A log gets its first line after 5 s, and later ones ever more rarely, so that a night's log stays short. */
const [FIRST_LINE_MS, LONGEST_SILENCE_MS] = [5000, 300_000];

export interface ProgressDisplay {
  update(progress: Progress): void;
  stop(): void;
}

function describe({ jobs, jobsDone, jobsStored, executed }: Progress, elapsedMs: number): string {
  const done = jobsDone - jobsStored;
  const left =
    done > 0 && jobsDone < jobs ? `, about ${duration(((jobs - jobsDone) * elapsedMs) / done / 1000)} left` : "";
  return `${grouped(jobsDone)} of ${counted(jobs, "job")}, ${counted(executed, "run")}${left}`;
}

/** A bar with an estimate on a terminal, plain lines in a log. */
export async function showProgress(): Promise<ProgressDisplay> {
  const isTerminal = process.stderr.isTTY && process.env.TERM !== "dumb";
  const bars = isTerminal ? await import("cli-progress") : undefined;
  const bar =
    bars &&
    new bars.SingleBar(
      { format: "{bar} {text}", barsize: 24, clearOnComplete: true, linewrap: true },
      bars.Presets.shades_classic,
    );
  let start: number | undefined;
  let dueMs = bar ? 0 : FIRST_LINE_MS;
  return {
    update(progress) {
      if (start === undefined) {
        start = performance.now();
        const { jobs, jobsStored } = progress;
        say(`${counted(jobs, "job")}${jobsStored > 0 ? `, ${grouped(jobsStored)} stored already` : ""}`);
        bar?.start(jobs, jobsStored, { text: "" });
      }
      const elapsedMs = performance.now() - start;
      if (elapsedMs < dueMs) return;
      dueMs = elapsedMs + (bar ? 100 : Math.min(Math.max(elapsedMs / 4, FIRST_LINE_MS), LONGEST_SILENCE_MS));
      if (bar) bar.update(progress.jobsDone, { text: describe(progress, elapsedMs) });
      else say(describe(progress, elapsedMs));
    },
    stop: () => bar?.stop(),
  };
}
