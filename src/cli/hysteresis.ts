import { defineCommand } from "./command.js";
import { print } from "./output.js";

export const hysteresisCommand = defineCommand({
  usage: "hysteresis <model> <name>",
  summary: "Drive one material or spring through a deformation history",
  examples: [["hysteresis frame.yaml hinge --history cycles.csv", "Force against deformation, as CSV"]],
  options: (parser) =>
    parser
      .positional("model", { type: "string", demandOption: true, describe: "A model file; it needs no nodes" })
      .positional("name", { type: "string", demandOption: true, describe: "One of its materials or springs" })
      .option("history", {
        type: "string",
        demandOption: true,
        requiresArg: true,
        describe: "A CSV file with the column `deformation`: strains or rotations",
      }),
  async run({ model, name, history }) {
    const { hysteresis } = await import("../study/model/hysteresis.js");
    const { formatCsv } = await import("../aggregate/csv.js");
    const points = await hysteresis(model, name, history);
    print(formatCsv([["deformation", "force"], ...points.map(({ deformation, force }) => [deformation, force])]));
  },
});
