/** Semi-analytical simulation (Li and Li, 2007): a density for the sampled resistance, and FORM against the loads. */
import { sum } from "../descriptive.js";
import type { Correlation, Distribution } from "../distributions.js";
import { CUT, distributionOf, type ExponentialPolynomial } from "./exponential-polynomial.js";
import { type FormResult, form } from "./form.js";

/** The density ends at four standard deviations, which makes β too high when failure lies within this many of the end. */
const NEAR_CUT = 0.5;

/** FORM on a resistance less the sum of some loads. The resistance is the first variable, also in `correlation`. */
export function resistanceAgainstLoads(
  resistance: Distribution,
  loads: readonly Distribution[],
  correlation?: Correlation,
): FormResult {
  return form({ variables: [resistance, ...loads], correlation, margin: ([r, ...effects]) => r - sum(effects) });
}

export function sampledReliability(
  resistance: ExponentialPolynomial,
  loads: readonly Distribution[],
): FormResult & { nearCut: boolean } {
  const result = resistanceAgainstLoads(distributionOf(resistance), loads);
  const reach = result.status === "converged" ? Math.abs(result.values[0] - resistance.mean) / resistance.sd : CUT;
  return { ...result, nearCut: reach > CUT - NEAR_CUT };
}
