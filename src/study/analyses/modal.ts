import { z } from "zod";
import { perform } from "../jobs.js";
import { checkMass, defineAnalysis } from "./analysis.js";

export interface ModalResult {
  status: "completed";
  /** Fewer than asked for when the frame has fewer freedoms with mass. */
  periods: number[];
}

export const modal = defineAnalysis({
  schema: z.strictObject({
    type: z.literal("modal"),
    modes: z.int().min(1).max(1000).default(3).describe("How many periods to find"),
  }),
  stages: ({ modes }) => [
    {
      name: "modal",
      usesRecords: false,
      runsPerJob: { exactly: 1 },
      check: (model, summary) => checkMass(model, summary, "a modal analysis"),
      jobs: ({ model }) => [{ procedure: () => perform<ModalResult>({ task: "modal", model, settings: { modes } }) }],
    },
  ],
});
