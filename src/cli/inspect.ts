import { join } from "node:path";
import { defineCommand } from "./command.js";
import { studyArgument, textOption } from "./options.js";
import { say, warn } from "./output.js";
import { withRunChoice } from "./run-choice.js";

export const inspectCommand = defineCommand({
  usage: "inspect <study>",
  summary: "Repeat one run with full histories, and draw them",
  examples: [
    ["inspect ida.yaml --frame frame-3 --record synthetic-04x --collapse", "How that record collapses that frame"],
    ["inspect ida.yaml --im 0.8", "The first frame and record, at an intensity of 0.8"],
  ],
  options: (parser) =>
    withRunChoice(parser.positional("study", studyArgument)).option(
      "out",
      textOption("The folder to write to (default: one under inspect/ in the campaign's)"),
    ),
  async run({ study, frame, record, scale, im, collapse, results, out }) {
    const { inspectRun } = await import("../library/inspect.js");
    const options = { frame, record, scale, im, collapse, results, out: out || undefined };
    const found = await inspectRun(study, { ...options, onWarning: (warning) => warn([warning]) });
    say(`${found.subject}: ${found.status}${found.agrees ? ", as the campaign found" : ""}`);
    if (found.agrees === false)
      say("note: this differs from the stored run; a run near collapse is sensitive to round-off");
    say(`See ${join(found.directory, "inspect.html")}; every step is in histories.csv beside it`);
  },
});
