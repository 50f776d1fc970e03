import { defineCommand } from "./command.js";

const text = (describe: string) => ({ type: "string", requiresArg: true, describe }) as const;

export const recordsCommand = defineCommand({
  usage: "records <files..>",
  summary: "Print the peaks, spectra and other measures of ground motions as CSV",
  examples: [
    ["records download.zip --periods 0.2,1,2", "Peaks and spectra of each record"],
    ["records a.txt --dt 0.02 --units g", "A file that gives neither"],
  ],
  options: (parser) =>
    parser
      .positional("files", {
        type: "string",
        array: true,
        demandOption: true,
        describe: "Records, folders, zips or manifests; or one study, for its records as they are selected and scaled",
      })
      .options({
        dt: text("The time step in seconds, for files that do not give it"),
        units: text("g, m/s2, cm/s2, in/s2 …, for files that do not give them"),
        channel: text("Only this channel of each file, by name or number"),
        layout: text("rows (one series) or columns (channels), for lines of several numbers and no time"),
        periods: text("In seconds, with commas between [default: 0.2,1]"),
        measures: text(
          "At each period: sa, sa-average, sa-geometric-mean, rotd50, fiv3 [default: all, up to 8 periods]",
        ),
        "period-range": text("Add the average Sa between two periods, such as 0.2,3"),
        damping: text("The ratio for Sa, RotD50 and constant ductility [default: 0.05]"),
        ductility: text("Add the strength and displacement at these ductilities, such as 2,4"),
        baseline: text("Remove the best mean, linear, quadratic or cubic"),
        "high-pass": text("Filter out frequencies below this, in Hz"),
        "low-pass": text("Filter out frequencies above this, in Hz"),
        "filter-order": text("Of the Butterworth filter [default: 4]"),
        trim: text("Keep the span between two shares of the Arias intensity, such as 0.001,0.999"),
        normalize: text("pgv: bring each pair to the set's median PGV, as FEMA P695 does"),
        pairs: { type: "boolean", describe: "Select and scale a study's records in pairs, as for space frames" },
        manifest: { type: "boolean", describe: "Print a manifest of the records, with their factors, instead" },
      }),
  async run(flags) {
    const { showRecords } = await import("./show-records.js");
    showRecords(flags.files, flags);
  },
});
