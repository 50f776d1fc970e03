import { z } from "zod";
import type { Capacity, IdaPhase, IdaPoint, IdaSettings } from "../../analysis/ida/trace.js";
import { nextIdaStep } from "../../analysis/ida/tracer.js";
import type { FrameSummary, TimeHistoryResult } from "../../analysis/outcomes.js";
import { describeIntensity, intensityAt, scaleFor } from "../../motions/intensity.js";
import { gravityIn } from "../../structure/unit-systems.js";
import { type CommonSettings, q } from "../common-settings.js";
import { type Frame, type Motion, type Procedure, perform, type Stage } from "../jobs.js";
import { valuesSchema } from "../parameters/values.js";
import { checkIntensityKeys, intensityMeasureOf } from "../records/intensity.js";
import { defineAnalysis } from "./analysis.js";
import { checkShaking, type Figure, measureIntensity, shakingKeys, shakingRuns } from "./shaking.js";

const TYPICAL_RUNS = 10;

/** One record's IDA. */
export interface IdaOutcome {
  points: IdaPoint[];
  capacity: Capacity;
  /** The scale factor at the capacity's `collapseIm`. */
  collapseScale: number | null;
}

export interface GuessSettings {
  summary: FrameSummary;
  collapseDrift: number;
  /** In the model's units. */
  gravity: number;
}

type Level = { im: number; scale: number; phase: IdaPhase };
type Trace = Omit<IdaOutcome, "points"> & { status: "completed"; levels: Level[] };

const intensity = q.positive("g");

const schema = z
  .strictObject({
    type: z.literal("ida"),
    ...shakingKeys,
    tolerance: q.any("ratio", { min: 1e-6, below: 1 }).default(0.02).describe("The bracket's width over its upper end"),
    step: intensity.optional().describe("The widest untested gap below the collapse; by default a quarter of it"),
    ladder: valuesSchema(intensity).optional().describe("Intensities to climb in turn: a list or a range"),
    maxIntensity: intensity.optional().describe("The highest intensity to try; by default 20 g"),
  })
  .superRefine(checkIntensityKeys);

type Settings = z.output<typeof schema>;

function idaStage(settings: Settings, study: CommonSettings): Stage {
  const measure = intensityMeasureOf(settings);
  const runOf = shakingRuns(settings, study);
  const { tolerance, step, ladder, maxIntensity = describeIntensity(measure).maximum } = settings;
  const { drift: collapseDrift, slope } = study.collapse;
  const tracing: Omit<IdaSettings, "guess"> = { tolerance, step, ladder, maxIntensity, collapseDrift, slope };

  function* shake(frame: Frame, motion: Motion, level: Level): Procedure<IdaPoint> {
    const result = yield* perform<TimeHistoryResult>(runOf(frame, motion, level));
    return { im: level.im, status: result.status, peakDrift: result.status === "error" ? 0 : result.peakDrift };
  }

  function* guessScale({ summary, units }: Frame, { hash }: Motion): Procedure<number> {
    const given: GuessSettings = { summary, collapseDrift, gravity: gravityIn(units) };
    const guess = yield* perform<Figure>({ task: "collapse-guess", motion: hash, settings: given, auxiliary: true });
    return guess.status === "error" ? 1 : guess.value;
  }

  function* trace(frame: Frame, motion: Motion, points: IdaPoint[]): Procedure<Trace> {
    const levels: Level[] = [];
    const unscaled = yield* measureIntensity(measure, frame, motion);
    if (unscaled.status === "error") {
      const capacity: Capacity = { status: "unresolved", survivedIm: 0, collapseIm: null };
      return { status: "completed", levels, capacity, collapseScale: null };
    }
    const scaleAt = (im: number): number => scaleFor(measure, unscaled.value, im);
    const tracer = { ...tracing, guess: intensityAt(measure, unscaled.value, yield* guessScale(frame, motion)) };
    for (;;) {
      const next = nextIdaStep(tracer, points);
      if (next.kind === "done") {
        const { capacity } = next;
        return {
          status: "completed",
          levels,
          capacity,
          collapseScale: capacity.collapseIm && scaleAt(capacity.collapseIm),
        };
      }
      const level = { im: next.im, scale: scaleAt(next.im), phase: next.phase };
      levels.push(level);
      points.push(yield* shake(frame, motion, level));
    }
  }

  function* traceOnce(frame: Frame, motion: Motion): Procedure<IdaOutcome> {
    const run = runOf(frame, motion, { scale: 1 });
    const memo = { ...run, task: "ida", settings: { run: run.settings, tracing, measure, on: motion.measuredHash } };
    const points: IdaPoint[] = [];
    let found = (yield { memo }) as Trace | undefined;
    if (found) for (const level of found.levels) points.push(yield* shake(frame, motion, level));
    else {
      found = yield* trace(frame, motion, points);
      // A run that threw may be retried, and would then lead elsewhere.
      if (points.length > 0 && points.every(({ status }) => status !== "error")) yield { memo, value: found };
    }
    return { points, capacity: found.capacity, collapseScale: found.collapseScale };
  }

  return {
    name: "ida",
    usesRecords: true,
    runsPerJob: { about: TYPICAL_RUNS },
    check: (model, summary) => checkShaking(model, summary, "an IDA"),
    jobs: (frame, motions) => motions.map((motion) => ({ motion, procedure: () => traceOnce(frame, motion) })),
  };
}

export const ida = defineAnalysis({
  schema,
  measure: intensityMeasureOf,
  stages: (settings, study) => [idaStage(settings, study)],
});
