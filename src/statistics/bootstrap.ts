import jStat from "jstat";
import { type RandomStream, resampled } from "../numerics/random.js";
import { CONFIDENCE } from "./censored-lognormal.js";
import { mean, quantile, sum } from "./descriptive.js";
import { normalCdf, normalQuantile } from "./normal.js";

/** Some numbers computed from a sample; NaN for one that this sample cannot give. */
type Statistic<T> = (sample: readonly T[]) => readonly number[];

export const BOOTSTRAP_SAMPLES = 1000;
const MOST_JACKKNIFE_GROUPS = 100;

/** Several times as fast as `flat`, which would take most of a bootstrap's time. */
export function pooled<T>(groups: readonly (readonly T[])[]): T[] {
  const all: T[] = [];
  for (const group of groups) for (const item of group) all.push(item);
  return all;
}

/** How fast the statistic's scatter grows with its value, from the skew of its jackknife values. */
function accelerationOf(values: readonly number[]): number {
  const centre = mean(values);
  const power = (exponent: number): number => sum(values.map((value) => (centre - value) ** exponent));
  return power(3) / (6 * power(2) ** 1.5) || 0;
}

/**
 * Bias-corrected and accelerated 90% limits (Efron, 1987) on each number of a statistic. An item must hold everything
 * that is not independent, such as all the runs of one record. Limits are infinite if too many resamples give no number.
 */
export function bootstrapLimits<T>(
  items: readonly T[],
  statistic: Statistic<T>,
  stream: RandomStream,
  samples = BOOTSTRAP_SAMPLES,
): [low: number, high: number][] {
  const replicates = Array.from({ length: samples }, () => statistic(resampled(items, stream)));
  const groups = Math.min(items.length, MOST_JACKKNIFE_GROUPS);
  const jackknife = Array.from({ length: groups }, (_, group) =>
    statistic(items.filter((_item, i) => i % groups !== group)),
  );
  return statistic(items).map((estimate, k) => {
    const values = replicates.map((replicate) => replicate[k]).filter((value) => !Number.isNaN(value));
    if (groups < 2 || values.length < CONFIDENCE * samples) return [-Infinity, Infinity];
    const below = sum(values.map((value) => (value < estimate ? 1 : value > estimate ? 0 : 0.5)));
    const bias = normalQuantile((below + 0.5) / (values.length + 1));
    const acceleration = accelerationOf(jackknife.map((values) => values[k]));
    // Resamples of a small sample scatter too little, so the tails are moved out (Hesterberg, 2015).
    const reach = jStat.studentt.inv((1 + CONFIDENCE) / 2, items.length - 1) / Math.sqrt(1 - 1 / items.length);
    const [low, high] = [bias - reach, bias + reach].map((z) => {
      return quantile(values, normalCdf(bias + z / Math.max(1 - acceleration * z, 1e-9)));
    });
    return [low, high];
  });
}
