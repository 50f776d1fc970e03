import type { Accelerogram, Shaking } from "../analysis/shaking.js";
import {
  ariasIntensity,
  averageSpectralAcceleration,
  cumulativeAbsoluteVelocity,
  fiv3,
  peakVelocity,
  significantDuration,
} from "./measures.js";
import { rotD50 } from "./rotation.js";
import { geometricMean, peakOf, spectralAcceleration } from "./spectra.js";

/** `power` is how the measure grows with the scale factor. Each `maximum` is about that of a record with Sa(1 s) = 20 g. */
const KINDS = {
  sa: { label: "Sa", unit: "g", power: 1, maximum: 20 },
  "sa-average": { label: "Average Sa", unit: "g", power: 1, maximum: 20 },
  "sa-geometric-mean": { label: "Geometric mean Sa", unit: "g", power: 1, maximum: 20 },
  "sa-duration": { label: "Duration-weighted Sa", unit: "g", power: 1, maximum: 20 },
  rotd50: { label: "RotD50 Sa", unit: "g", power: 1, maximum: 20 },
  pga: { label: "PGA", unit: "g", power: 1, maximum: 20 },
  pgv: { label: "PGV", unit: "cm/s", power: 1, maximum: 2000 },
  arias: { label: "Arias intensity", unit: "m/s", power: 2, maximum: 5000 },
  cav: { label: "CAV", unit: "m/s", power: 1, maximum: 500 },
  fiv3: { label: "FIV3", unit: "cm/s", power: 1, maximum: 5000 },
} as const;

export type IntensityType = keyof typeof KINDS;
export const INTENSITY_TYPES = Object.keys(KINDS) as IntensityType[];

export interface IntensityMeasure {
  readonly type: IntensityType;
  /** In seconds; by default the frame's first. */
  readonly period?: number;
  /** For `sa-average`, in seconds. */
  readonly periodRange?: readonly [number, number];
  /** For `sa-average` without a range: multiples of the period. By default 0.2 and 3. */
  readonly periodFactors?: readonly [number, number];
  /** For `sa-duration`. By default 0.1. */
  readonly durationExponent?: number;
}

const REFERENCE_DURATION = 10;

/** The measure's name and unit, and the highest value to which an IDA goes by default. */
export function describeIntensity({ type }: IntensityMeasure): { label: string; unit: string; maximum: number } {
  const { label, unit, maximum } = KINDS[type];
  return { label, unit, maximum };
}

/** Whether the measure is of both components of a pair, even when a plane frame is shaken by one. */
export function needsPair({ type }: IntensityMeasure): boolean {
  return type === "rotd50" || type === "sa-geometric-mean";
}

/** For two horizontal components this is the geometric mean of theirs, but for RotD50. */
export function intensityOf(measure: IntensityMeasure, { horizontal }: Shaking, firstPeriod: number): number {
  const period = measure.period ?? firstPeriod;
  if (needsPair(measure) && horizontal.length !== 2) throw new RangeError(`${measure.type} needs two components`);
  if (measure.type === "rotd50") return rotD50(horizontal[0], horizontal[1], period);
  return geometricMean(horizontal.map((record) => ofComponent(measure, record, period)));
}

function ofComponent(measure: IntensityMeasure, record: Accelerogram, period: number): number {
  switch (measure.type) {
    case "pga":
      return peakOf(record.values);
    case "pgv":
      return peakVelocity(record);
    case "arias":
      return ariasIntensity(record);
    case "cav":
      return cumulativeAbsoluteVelocity(record);
    case "fiv3":
      return fiv3(record, period);
    case "sa-average": {
      const [from, to] = measure.periodRange ?? (measure.periodFactors ?? [0.2, 3]).map((factor) => factor * period);
      return averageSpectralAcceleration(record, from, to);
    }
    case "sa-duration": {
      // No scale factor changes a duration, so it can only weight a measure that does scale.
      const weight = (significantDuration(record) / REFERENCE_DURATION) ** (measure.durationExponent ?? 0.1);
      return spectralAcceleration(record, period) * weight;
    }
    default:
      return spectralAcceleration(record, period);
  }
}

/** The factor that brings a record whose intensity is `unscaled` to `target`. */
export function scaleFor({ type }: IntensityMeasure, unscaled: number, target: number): number {
  return KINDS[type].power === 2 ? Math.sqrt(target / unscaled) : target / unscaled;
}

/** The inverse of `scaleFor`. */
export function intensityAt({ type }: IntensityMeasure, unscaled: number, scale: number): number {
  return unscaled * Math.abs(scale) ** KINDS[type].power;
}
