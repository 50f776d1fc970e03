import { z } from "zod";
import { q } from "../common-settings.js";
import { valuesSchema } from "../parameters/values.js";
import { checkIntensityKeys, intensityMeasureOf } from "../records/intensity.js";
import { defineAnalysis } from "./analysis.js";
import { shakingKeys } from "./shaking.js";
import { timeHistory } from "./time-history.js";

/** The runs of a time-history study, whose demands are then regressed on their intensities. */
export const cloud = defineAnalysis({
  schema: z
    .strictObject({
      type: z.literal("cloud"),
      scales: valuesSchema(q.positive("ratio")).default([1]).describe("Factors on every record: a list or a range"),
      ...shakingKeys,
    })
    .superRefine(checkIntensityKeys),
  measure: intensityMeasureOf,
  stages: (settings, study) =>
    timeHistory.stages({ ...settings, type: "time-history" }, study).map((stage) => ({ ...stage, name: "cloud" })),
});
