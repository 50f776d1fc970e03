import { defineCommand } from "./command.js";
import { folderArgument } from "./options.js";
import { describeRuns } from "./outcome.js";
import { print } from "./output.js";
import { counted, duration } from "./text.js";

export const statusCommand = defineCommand({
  usage: "status <dir>",
  summary: "Show how far a campaign is",
  options: (parser) =>
    parser.positional("dir", folderArgument).option("json", { type: "boolean", describe: "Print JSON, for scripts" }),
  async run({ dir, json }) {
    const { campaignStatus } = await import("../library/status.js");
    const status = await campaignStatus(dir);
    if (json) return print(`${JSON.stringify(status, null, 2)}\n`);
    const { study, frames, records, jobs, jobsDone, complete, workerSeconds, damagedLines } = status;
    const lines = [
      `${study}: ${counted(frames, "frame")}, ${counted(records, "record")}`,
      `${jobsDone.toLocaleString("en-US")} of ${counted(jobs, "job")} done, ${complete ? "complete" : `${(jobs - jobsDone).toLocaleString("en-US")} remaining`}`,
      describeRuns(status),
      `${duration(workerSeconds)} of work in the journal`,
      ...(damagedLines > 0 ? [`${counted(damagedLines, "damaged line")} skipped`] : []),
    ];
    print(`${lines.join("\n")}\n`);
  },
});
