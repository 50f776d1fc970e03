import type { Accelerogram } from "../analysis/shaking.js";
import { peakVelocity } from "./measures.js";
import { pairPeakVelocity, rotD50, rotD100 } from "./rotation.js";
import { geometricMean, median, spectralAcceleration } from "./spectra.js";

export const PAIR_SPECTRA = ["geometric-mean", "rotd50", "rotd100", "srss"] as const;
export type PairSpectrum = (typeof PAIR_SPECTRA)[number];

/** The 5% spectrum in g of one component, or of two combined. */
export function spectrumOf(
  components: readonly Accelerogram[],
  periods: readonly number[],
  combination: PairSpectrum = "geometric-mean",
): number[] {
  const [first, second] = components;
  return periods.map((period) => {
    if (second && combination === "rotd50") return rotD50(first, second, period);
    if (second && combination === "rotd100") return rotD100(first, second, period);
    const each = components.map((component) => spectralAcceleration(component, period));
    return combination === "srss" ? Math.hypot(...each) : geometricMean(each);
  });
}

/** FEMA P695's normalisation: the factors that bring the PGV of each pair, or lone component, to the set's median. */
export function pgvNormalization(recordings: readonly (readonly Accelerogram[])[]): number[] {
  const peaks = recordings.map(([first, second]) => (second ? pairPeakVelocity(first, second) : peakVelocity(first)));
  const middle = median(peaks);
  return peaks.map((peak) => middle / peak);
}

export interface ScalingRule {
  /** `each` fits every record to the target. `set` gives all one factor, which fits their geometric mean to it. */
  method: "each" | "set";
  /** Then all are raised together, if need be, until their arithmetic mean is nowhere below this share of the target. */
  floor?: number;
}

/** A factor for each spectrum, by least squares on the logarithms. All are at the target's periods. */
export function scaleFactors(
  spectra: readonly (readonly number[])[],
  target: readonly number[],
  { method, floor = 0 }: ScalingRule,
): number[] {
  const own = spectra.map((spectrum) => geometricMean(spectrum.map((sa, k) => target[k] / sa)));
  const fitted = method === "set" ? own.fill(geometricMean(own)) : own;
  const meanAt = (k: number): number => spectra.reduce((sum, sa, i) => sum + fitted[i] * sa[k], 0) / spectra.length;
  const raise = Math.max(1, ...target.map((sa, k) => (floor * sa) / meanAt(k)));
  return fitted.map((factor) => factor * raise);
}
