import type { Lognormal } from "./censored-lognormal.js";
import { geometricMean, mean, standardDeviation } from "./descriptive.js";

export interface Dispersion {
  median: number;
  recordToRecord: number;
  modelling: number;
  total: number;
}

/**
 * Splits the scatter of ln capacity over two or more random samples of one frame by the law of total variance:
 * within a sample it comes from the records, and between their medians from the model.
 */
export function splitDispersion(samples: readonly Lognormal[]): Dispersion {
  const medians = samples.map(({ median }) => median);
  const recordToRecord = Math.sqrt(mean(samples.map(({ beta }) => beta * beta)));
  const modelling = standardDeviation(medians.map(Math.log));
  return { median: geometricMean(medians), recordToRecord, modelling, total: Math.hypot(recordToRecord, modelling) };
}
