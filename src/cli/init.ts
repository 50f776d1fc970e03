import { defineCommand } from "./command.js";
import { say } from "./output.js";

export const TEMPLATES = ["ida", "p695", "stripes", "magnification", "cluster"] as const;

export const initCommand = defineCommand({
  usage: "init [template] [dir]",
  summary: "Write a commented study to start from, with its model and records",
  examples: [
    ["init", "An IDA, in this folder"],
    ["init p695 archetypes", "A FEMA P695 assessment, in a new folder"],
  ],
  options: (parser) =>
    parser
      .positional("template", {
        choices: TEMPLATES,
        default: TEMPLATES[0],
        coerce: (given: unknown) => String(given).toLowerCase(),
        describe: "The kind of study",
      })
      .positional("dir", { type: "string", default: ".", describe: "The folder; no file in it is overwritten" }),
  async run({ template, dir }) {
    const { writeTemplate } = await import("../library/init.js");
    const { shellQuoted } = await import("../campaign/slurm/scripts.js");
    const { study, written, kept } = writeTemplate(template, dir);
    say(`Wrote ${[study, ...written].join(", ")}`);
    for (const file of kept) say(`note: ${file} was there already and differs from the template's; it is kept`);
    const commands = ["check", template === "cluster" ? "submit" : "run"];
    say(`Next:\n${commands.map((command) => `  sidesway ${command} ${shellQuoted(study)}`).join("\n")}`);
  },
});
