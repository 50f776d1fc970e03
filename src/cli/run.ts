import { defineCommand } from "./command.js";
import { interruptibly } from "./interrupt.js";
import { lastGiven, shardOption, studyArgument, threadsOption } from "./options.js";
import { describeRuns, exitCodeOf, showReport } from "./outcome.js";
import { say, warn } from "./output.js";
import { showProgress } from "./progress.js";
import { counted, duration } from "./text.js";

export const runCommand = defineCommand({
  usage: "run <study>",
  summary: "Run what is not yet stored, then write the tables",
  options: (parser) =>
    parser
      .positional("study", studyArgument)
      .option("out", {
        type: "string",
        requiresArg: true,
        coerce: lastGiven,
        describe: "The results folder (default: results/<study's name>)",
      })
      .option("threads", threadsOption)
      .option("shard", shardOption)
      .option("retry-errors", { type: "boolean", describe: "Run again what is stored with status error" }),
  run: ({ study, out, threads, shard, retryErrors }) =>
    interruptibly("Every finished run is stored; run the same command to go on.", async (signal) => {
      const { runStudy } = await import("../library/run.js");
      const progress = await showProgress();
      const outcome = await runStudy(study, {
        ...{ out: out || undefined, threads, shard, retryErrors, signal },
        onProgress: progress.update,
        onWarning: (warning) => warn([warning]),
      }).finally(progress.stop);
      const { directory, executed, report } = outcome;
      say(`Made ${counted(executed, "run")} in ${duration(process.uptime())}. Stored ${describeRuns(outcome)}`);
      if (report) showReport(directory, report);
      else say(`This shard is done. When all are, write the tables with: sidesway report ${directory}`);
      return exitCodeOf(outcome);
    }),
});
