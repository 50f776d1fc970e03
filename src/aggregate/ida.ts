import type { Capacity } from "../analysis/ida/trace.js";
import { describeIntensity, type IntensityMeasure } from "../motions/intensity.js";
import { type Fragility, fitCapacities } from "../statistics/fragility.js";
import { idaCurves } from "../statistics/ida-curves.js";
import type { IdaOutcome } from "../study/analyses/ida.js";
import { measureOf } from "../study/analyses/index.js";
import { type Aggregator, type Answer, hasStage } from "./aggregator.js";
import type { Cell } from "./csv.js";
import { shownParameters } from "./frames.js";

const STATUSES: Capacity["status"][] = ["found", "survived", "unresolved"];
const FIT_COLUMNS = "median beta median_low median_high beta_low beta_high supported_from supported_to".split(" ");

/** An open limit is a blank. */
const limit = (value: number): Cell => (value > 0 && value < Infinity ? value : null);

function fitCells(fit: Fragility): Cell[] {
  if (fit.kind === "bound") return [null, null, ...fit.medianLimits.map(limit), null, null, null, null];
  return [fit.median, fit.beta, ...[...fit.medianLimits, ...fit.betaLimits, ...fit.supported].map(limit)];
}

/** capacities.csv, ida-curves.csv and fragility.csv. A record whose trace is unfinished is only counted, as missing. */
export const ida: Aggregator = (context) => {
  if (!hasStage(context, "ida")) return undefined;
  const { plan, tables, answers, cautions } = context;
  const measure = measureOf(plan.settings) as IntensityMeasure;
  const { label, unit } = describeIntensity(measure);
  const capacities = tables.open(
    "capacities.csv",
    "frame record status survived_im collapse_im collapse_scale".split(" "),
  );
  const curves = tables.open("ida-curves.csv", "frame im drift_16 drift_50 drift_84 records collapsed".split(" "));
  const fragility = tables.open("fragility.csv", ["frame", ...FIT_COLUMNS, ...STATUSES, "missing", "note"]);
  const answer: Answer = {
    title: `Collapse fragility: median ${label}${measure.period ? `(${measure.period} s)` : ""} in ${unit}, and dispersion beta`,
    columns: ["frame", ...plan.parameterNames, "t1", "median", "beta", ...STATUSES, ""],
    rows: [],
  };
  answers.push(answer);
  let traced: IdaOutcome[] = [];
  let missing = 0;
  let unresolved = 0;
  return {
    job(replay) {
      const { stage, frame, motion } = replay.job;
      if (stage.name !== "ida") return;
      if (replay.missing) {
        missing++;
        return;
      }
      const outcome = replay.outcome as IdaOutcome;
      const { status, survivedIm, collapseIm } = outcome.capacity;
      capacities.add([frame.id, motion?.id, status, survivedIm, collapseIm, outcome.collapseScale]);
      traced.push(outcome);
      if (status === "unresolved") unresolved++;
    },
    frame(frame) {
      for (const { im, drift16, drift50, drift84, records, collapsed } of traced.length > 0 ? idaCurves(traced) : []) {
        curves.add([frame.id, im, drift16, drift50, drift84, records, collapsed]);
      }
      const fit = fitCapacities(traced.map(({ capacity }) => capacity));
      const counts = STATUSES.map((status) => traced.filter(({ capacity }) => capacity.status === status).length);
      const notes = [missing > 0 && `unfinished: ${missing} records to go`, fit.kind === "bound" && fit.message];
      const note = notes.filter(Boolean).join("; ");
      const cells = fitCells(fit);
      fragility.add([frame.id, ...cells, ...counts, missing, note]);
      answer.rows.push([
        frame.id,
        ...shownParameters(frame),
        frame.summary.periods[0],
        cells[0],
        cells[1],
        ...counts,
        note,
      ]);
      traced = [];
      missing = 0;
    },
    finish() {
      if (unresolved > 0) cautions.push(`${unresolved} of the capacities are unresolved, and count only as bounds`);
    },
  };
};
