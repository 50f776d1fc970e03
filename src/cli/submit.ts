import type { Submitted } from "../library/submit.js";
import { defineCommand } from "./command.js";
import { EXIT } from "./exit-codes.js";
import { interruptibly } from "./interrupt.js";
import { countOption, folderArgument, outOption, runLimitOption, studyArgument, textOption } from "./options.js";
import { print, say, warn } from "./output.js";
import { counted } from "./text.js";

const listOption = (describe: string) =>
  ({ type: "string", requiresArg: true, describe, coerce: (given: string | string[]) => [given].flat() }) as const;

async function describe({ directory, tasks, shards, stillQueued, scripts, jobs }: Submitted): Promise<void> {
  const { ranges, shellQuoted } = await import("../campaign/slurm/scripts.js");
  if (stillQueued.length > 0) say(`The earlier array is still queued, with tasks ${ranges(stillQueued)} of ${tasks}.`);
  if (jobs.array) say(`Submitted job ${jobs.array}, with tasks ${ranges(shards)} of ${tasks}.`);
  if (!scripts.array) say(stillQueued.length > 0 ? "Nothing else is missing." : "Every run is stored already.");
  if (jobs.report)
    say(`Job ${jobs.report} will write the tables. To follow: sidesway status ${shellQuoted(directory)}`);
}

export const submitCommand = defineCommand({
  usage: "submit <study>",
  summary: "Run what is not yet stored as a Slurm job array, then write the tables",
  examples: [
    ["submit ida.yaml --tasks 50 --cpus 8 --time 8h", "Share the jobs among 50 tasks"],
    ["submit ida.yaml --tasks 4 --dry-run", "Only print the scripts"],
  ],
  options: (parser) =>
    parser
      .parserConfiguration({ "parse-positional-numbers": false, "dot-notation": false, "populate--": true })
      .positional("study", studyArgument)
      .options({
        tasks: countOption("tasks", "How many array tasks share the jobs"),
        "at-once": countOption("at-once", "The most tasks that may run at one time"),
        partition: textOption("The Slurm partition"),
        account: textOption("The account to charge"),
        time: textOption("A task's time limit, such as 8h or 8:00:00"),
        memory: { ...textOption("A task's memory, such as 4G"), alias: "mem" },
        cpus: { ...countOption("cpus", "A task's cores, and so its threads"), alias: "cpus-per-task" },
        "report-time": textOption("The time limit of the job that writes the tables"),
        "report-memory": textOption("The memory of the job that writes the tables"),
        sbatch: listOption("A further option of sbatch: --sbatch=--qos=long. So is all after --"),
        out: outOption,
        "retry-errors": { type: "boolean", describe: "Run again what is stored with status error" },
        "run-limit": runLimitOption,
        "dry-run": { type: "boolean", describe: "Print the scripts, and submit nothing" },
      }),
  run: (flags) =>
    interruptibly("See with sidesway status what is queued.", async (signal) => {
      const { submitStudy } = await import("../library/submit.js");
      const { tasks, atOnce, partition, account, time, memory, cpus, reportTime, reportMemory, dryRun } = flags;
      // An option's value may follow it as a word of its own.
      const passedOn = ((flags["--"] ?? []) as string[]).join("\0").split(/\0(?=-)/);
      const sbatch = [...(flags.sbatch ?? []), ...passedOn.filter(Boolean).map((words) => words.replaceAll("\0", " "))];
      const submitted = await submitStudy(flags.study, {
        cluster: { tasks, atOnce, partition, account, time, memory, cpus, reportTime, reportMemory, sbatch },
        ...{ out: flags.out || undefined, retryErrors: flags.retryErrors, runLimit: flags.runLimit, dryRun, signal },
        onWarning: (warning) => warn([warning]),
      });
      await describe(submitted);
      const { array, report } = submitted.scripts;
      if (dryRun) {
        print(array ? `${array}\n${report}` : report);
        say("Nothing was written or submitted. The report job gets --dependency=afterany:<the array's id>.");
      } else if (submitted.jobs.array) print(`${submitted.jobs.array}\n`);
      return EXIT.done;
    }),
});

export const cancelCommand = defineCommand({
  usage: "cancel <dir>",
  summary: "End a submission's Slurm jobs; finished runs stay stored",
  examples: [["cancel results/ida", "Submitting again goes on from here"]],
  options: (parser) => parser.positional("dir", folderArgument),
  async run({ dir }) {
    const { cancelSubmission } = await import("../library/submit.js");
    const ids = await cancelSubmission(dir);
    if (ids.length === 0) say("Nothing of this folder is in the queue.");
    else say(`Cancelled ${counted(ids.length, "job")}: ${ids.join(", ")}. Finished runs are stored.`);
  },
});
