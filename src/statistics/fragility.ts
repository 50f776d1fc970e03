import type { Capacity } from "../analysis/ida/trace.js";
import type { RandomStream } from "../numerics/random.js";
import { bootstrapLimits } from "./bootstrap.js";
import {
  betaLimits,
  type Degeneracy,
  fitLognormal,
  informative,
  type Limits,
  type Lognormal,
  type Observation,
  quantileLimits,
} from "./censored-lognormal.js";
import { greatest, least, median } from "./descriptive.js";

export interface FittedFragility extends Lognormal {
  kind: "fitted";
  /** 90% confidence limits. */
  medianLimits: Limits;
  betaLimits: Limits;
  /** The intensities that the data span; outside them the curve is an extrapolation. */
  supported: Limits;
}

/** What can be said where the data cannot fix a curve. */
export interface BoundedFragility {
  kind: "bound";
  reason: Degeneracy;
  /** The counted median lies between these. */
  medianLimits: Limits;
  message: string;
}

export type Fragility = FittedFragility | BoundedFragility;

const REASONS: Record<Degeneracy, string> = {
  "no-data": "no run gave an answer",
  "no-collapse": "nothing reached the limit; run higher intensities",
  "all-collapse": "everything reached the limit; run lower intensities",
  separated: "one intensity divides the outcomes, so no dispersion can be fitted; add records or intensities",
  "no-trend": "the response does not rise with the intensity; run a wider range",
};

function describeBounds([low, high]: Limits): string {
  const [from, to] = [low, high].map((im) => Number(im.toPrecision(4)));
  if (high === Infinity) return low > 0 ? `the median is above ${from}` : "the median is unknown";
  if (low === high) return `the counted median is ${to}`;
  return low > 0 ? `the median is between ${from} and ${to}` : `the median is below ${to}`;
}

export function boundedFragility(reason: Degeneracy, medianLimits: Limits): BoundedFragility {
  return { kind: "bound", reason, medianLimits, message: `${describeBounds(medianLimits)}: ${REASONS[reason]}` };
}

/** The maximum-likelihood curve with its limits or, where there is none, the given bounds on the median. */
export function fitFragility(observations: readonly Observation[], counted: Limits): Fragility {
  const fit = fitLognormal(observations);
  if (typeof fit === "string") return boundedFragility(fit, counted);
  const seen = informative(observations)
    .flatMap(({ low, high }) => [low, high])
    .filter((im) => im > 0 && im < Infinity);
  return {
    kind: "fitted",
    ...fit,
    medianLimits: quantileLimits(observations, fit, 0.5),
    betaLimits: betaLimits(observations, fit),
    supported: [least(seen), greatest(seen)],
  };
}

/** The fit with limits from resampling the items; `refit` gives a sample's median and β. */
export function withBootstrapLimits<T>(
  fit: FittedFragility,
  items: readonly T[],
  refit: (sample: readonly T[]) => number[],
  stream: RandomStream,
): FittedFragility {
  const [medianLimits, betaLimits] = bootstrapLimits(items, refit, stream).map(
    ([low, high]): Limits => [Math.max(low, 0), high],
  );
  return { ...fit, medianLimits, betaLimits };
}

/** A found capacity counts at its collapse intensity; the others only within their bounds. */
export function observe({ status, survivedIm, collapseIm }: Capacity): Observation {
  const high = collapseIm ?? Infinity;
  return { low: status === "found" ? high : survivedIm, high, count: 1 };
}

/** The least and the most that the counted median can be; equal unless a record without a capacity can move it. */
export function countedMedian(capacities: readonly Capacity[]): Limits {
  if (capacities.length === 0) return [0, Infinity];
  const observations = capacities.map(observe);
  return [median(observations.map(({ low }) => low)), median(observations.map(({ high }) => high))];
}

/** The capacity if the runs without an answer were collapses. */
export function atWorst(capacity: Capacity): Capacity {
  const { status, survivedIm } = capacity;
  return status === "unresolved" && survivedIm > 0 ? { status: "found", survivedIm, collapseIm: survivedIm } : capacity;
}

/** The fragility of a frame from its records' IDA capacities. */
export function fitCapacities(capacities: readonly Capacity[]): Fragility {
  return fitFragility(capacities.map(observe), countedMedian(capacities));
}
