/** The options that pick one run of a study. */
import type { Argv } from "yargs";
import { lastGiven, textOption } from "./options.js";

const numberOption = (name: string, describe: string) =>
  ({
    ...textOption(describe),
    coerce(given: string | string[]): number {
      const text = lastGiven(given);
      if (text.trim() !== "" && Number.isFinite(Number(text))) return Number(text);
      throw new Error(`--${name} needs a number, not "${text}"`);
    },
  }) as const;

export const withRunChoice = <Options>(parser: Argv<Options>) =>
  parser
    .option("frame", textOption("A frame's name, as in frames.csv (default: the first)"))
    .option("record", textOption("A record's name, as in runs.csv (default: the first)"))
    .option("scale", numberOption("scale", "The factor on the record (default: that of the study's first run)"))
    .option("im", numberOption("im", "The intensity to scale the record to, instead of --scale"))
    .option("collapse", { type: "boolean", describe: "The lowest stored run that collapsed, instead of --scale" })
    .option("results", textOption("The campaign's folder (default: results/<study's name>)"));
