import { defineCommand } from "./command.js";
import { interruptibly } from "./interrupt.js";
import { folderArgument } from "./options.js";
import { describeRuns, exitCodeOf, showReport } from "./outcome.js";
import { say, warn } from "./output.js";

export const reportCommand = defineCommand({
  usage: "report <dir>",
  summary: "Write the tables from whatever is stored",
  examples: [["report results/ida", "Merge shards, or look at an unfinished campaign"]],
  options: (parser) => parser.positional("dir", folderArgument),
  run: ({ dir }) =>
    interruptibly("The stored runs are unchanged.", async (signal) => {
      const { reportResults } = await import("../library/report.js");
      const report = await reportResults(dir, { signal, onWarning: (warning) => warn([warning]) });
      say(`Stored ${describeRuns(report)}`);
      showReport(dir, report);
      return exitCodeOf(report);
    }),
});
