import { reliabilitySchema, responseModificationSchema } from "../reliability/targets.js";
import { compareAtSchema } from "./comparison.js";
import { hazardSchema } from "./hazard.js";
import { limitStatesSchema } from "./limit-states.js";
import { p695Schema } from "./p695.js";

/** The top-level keys that assess the results of a study's analysis. */
export const assessmentKeys = {
  limitStates: limitStatesSchema.optional(),
  compareAt: compareAtSchema.optional(),
  hazard: hazardSchema.optional(),
  p695: p695Schema.optional(),
  responseModification: responseModificationSchema.optional(),
  reliability: reliabilitySchema.optional(),
};
