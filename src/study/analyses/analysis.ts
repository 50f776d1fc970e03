import { z } from "zod";
import type { FrameSummary } from "../../analysis/outcomes.js";
import type { IntensityMeasure } from "../../motions/intensity.js";
import type { Model, ModelFault } from "../../structure/model.js";
import type { CommonSettings } from "../common-settings.js";
import type { Job, Stage } from "../jobs.js";
import type { Report } from "../parameters/samples.js";

/** One `analysis.type`. Its parsed settings are stored in the plan, so they must be plain JSON. */
export interface Analysis<Schema extends z.ZodType> {
  schema: Schema;
  stages(settings: z.output<Schema>, study: CommonSettings): Stage[];
  /** It takes no model, and its stages have only `studyJobs`. */
  frameless?: true;
  /** What the `im` of its runs measures. */
  measure?(settings: z.output<Schema>): IntensityMeasure;
}

export function defineAnalysis<Schema extends z.ZodType>(analysis: Analysis<Schema>): Analysis<Schema> {
  return analysis;
}

export function framelessStage(name: string, studyJobs: () => Iterable<Job>): Stage {
  return { name, usesRecords: false, runsPerJob: { exactly: 1 }, check: () => [], jobs: () => [], studyJobs };
}

/** For a schema's `superRefine`: a check of keys that are each sound. */
export function refinement<T>(check: (value: T, report: Report) => void): (value: T, context: z.RefinementCtx) => void {
  return (value, context) => {
    if (context.issues.length > 0) return;
    check(value, (path, message) => context.addIssue({ code: "custom", path: [...path], message }));
  };
}

export const outputSchema = z
  .array(z.enum(["members", "hinges", "histories"]))
  .default([])
  .describe("Further tables: peak member forces, peak hinge rotations, every step's response");

export type Output = z.output<typeof outputSchema>;

/** What is not asked for is left out, and so stays out of the key. */
export function outputSettings(output: Output): { members?: true; histories?: true } {
  return {
    members: output.includes("members") || output.includes("hinges") || undefined,
    histories: output.includes("histories") || undefined,
  };
}

export function analysisFault(key: string, message: string): ModelFault {
  return { path: ["analysis", key], message };
}

export function checkMass(model: Model, summary: FrameSummary | undefined, purpose: string): ModelFault[] {
  const isGiven = Object.keys(model.masses).length > 0 || Object.values(model.members).some(({ mass }) => mass);
  if (!isGiven) return [analysisFault("type", `${purpose} needs masses, and the model has none`)];
  if (summary?.periods.length !== 0) return [];
  return [analysisFault("type", `${purpose} needs masses, and none of the model's is on a freedom that can move`)];
}
