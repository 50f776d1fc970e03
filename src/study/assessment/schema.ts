import { compareAtSchema } from "./comparison.js";
import { hazardSchema } from "./hazard.js";
import { limitStatesSchema } from "./limit-states.js";
import { p695Schema } from "./p695.js";

/** The top-level keys that assess the results of an IDA, stripes or a cloud. */
export const assessmentKeys = {
  limitStates: limitStatesSchema.optional(),
  compareAt: compareAtSchema.optional(),
  hazard: hazardSchema.optional(),
  p695: p695Schema.optional(),
};
