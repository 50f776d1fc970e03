/** The lognormal distribution that best explains values known exactly or only within bounds. */
import jStat from "jstat";
import { type Expansion, maximiseConcave } from "../numerics/optimise.js";
import { findRootFrom } from "../numerics/roots.js";
import { greatest, least, sum } from "./descriptive.js";
import { logNormalDensity, logNormalMass, normalCdf, normalQuantile } from "./normal.js";

/** `count` values above `low` and at most `high`; exactly that if the two are equal. 0 and Infinity leave a side open. */
export interface Observation {
  low: number;
  high: number;
  count: number;
}

export interface Lognormal {
  median: number;
  /** The standard deviation of the logarithm. */
  beta: number;
}

/** A side that the data do not limit is 0 or Infinity. */
export type Limits = [low: number, high: number];

/** Why the likelihood has no maximum. */
export type Degeneracy = "no-data" | "no-collapse" | "all-collapse" | "separated" | "no-trend";

/** The share of trials in which the limits should hold the truth. */
export const CONFIDENCE = 0.9;
const UPPER_TAIL = (1 + CONFIDENCE) / 2;

export const probabilityAt = ({ median, beta }: Lognormal, im: number): number =>
  normalCdf(Math.log(im / median) / beta);

export const informative = (observations: readonly Observation[]): Observation[] =>
  observations.filter(({ low, high, count }) => count > 0 && (low > 0 || high < Infinity));

const total = (observations: readonly Observation[]): number => sum(observations.map(({ count }) => count));

const meanOver = (observations: readonly Observation[], value: (observation: Observation) => number): number =>
  sum(observations.map((observation) => observation.count * value(observation))) / total(observations);

/** The log-likelihood in a and b, where z = b ln x − a. It is concave in these (Burridge, 1981). */
function expand(observations: readonly Observation[], a: number, b: number): Expansion {
  let [value, da, db, daa, dab, dbb] = [b > 0 ? 0 : -Infinity, 0, 0, 0, 0, 0];
  for (const { low, high, count } of b > 0 ? observations : []) {
    const [x, y] = [Math.log(low), Math.log(high)];
    const [u, v] = [b * x - a, b * y - a];
    if (low === high) {
      value += count * (logNormalDensity(u) + Math.log(b));
      da += count * u;
      db += count * (1 / b - u * x);
      daa -= count;
      dab += count * x;
      dbb -= count * (1 / (b * b) + x * x);
      continue;
    }
    const logMass = logNormalMass(u, v);
    const edge = (z: number, at: number): number[] =>
      Number.isFinite(z) ? [Math.exp(logNormalDensity(z) - logMass), z, at] : [0, 0, 0];
    const [[p, zp, xp], [q, zq, xq]] = [edge(u, x), edge(v, y)];
    const [ga, gb] = [p - q, q * xq - p * xp];
    value += count * logMass;
    da += count * ga;
    db += count * gb;
    daa += count * (p * zp - q * zq - ga * ga);
    dab += count * (q * zq * xq - p * zp * xp - ga * gb);
    dbb += count * (p * zp * xp * xp - q * zq * xq * xq - gb * gb);
  }
  return {
    value,
    gradient: [da, db],
    hessian: [
      [daa, dab],
      [dab, dbb],
    ],
  };
}

export function logLikelihood(observations: readonly Observation[], { median, beta }: Lognormal): number {
  return expand(informative(observations), Math.log(median) / beta, 1 / beta).value;
}

export function degeneracyOf(all: readonly Observation[]): Degeneracy | undefined {
  const observations = informative(all);
  const capped = observations.filter(({ high }) => high < Infinity);
  const floored = observations.filter(({ low }) => low > 0);
  if (capped.length === 0) return floored.length === 0 ? "no-data" : "no-collapse";
  if (floored.length === 0) return "all-collapse";
  if (greatest(floored.map(({ low }) => low)) <= least(capped.map(({ high }) => high))) return "separated";
  if (capped.length + floored.length > observations.length) return undefined;
  const rise = meanOver(capped, ({ high }) => Math.log(high)) - meanOver(floored, ({ low }) => Math.log(low));
  return rise > 1e-9 ? undefined : "no-trend";
}

/** The maximum-likelihood fit, or why there is none. */
export function fitLognormal(all: readonly Observation[]): Lognormal | Degeneracy {
  const observations = informative(all);
  const degeneracy = degeneracyOf(observations);
  if (degeneracy) return degeneracy;
  const known = ({ low, high }: Observation): number => Math.log(high < Infinity ? high : low);
  const centre = meanOver(observations, known);
  const spread = Math.sqrt(meanOver(observations, (observation) => (known(observation) - centre) ** 2)) || 1;
  // Centred and scaled, the problem is well conditioned in any unit and for any scatter.
  const standard = (x: number): number => (x / Math.exp(centre)) ** (1 / Math.max(spread, 0.05));
  const scaled = observations.map(({ low, high, count }) => ({ low: standard(low), high: standard(high), count }));
  const { at } = maximiseConcave(([a, b]) => expand(scaled, a, b), [0, Math.max(spread, 0.05) / spread]);
  const beta = Math.max(spread, 0.05) / at[1];
  const median = Math.exp(centre + at[0] * beta);
  return median > 0 && median < Infinity ? { median, beta } : "no-trend";
}

/** Undefined where there is no fit. */
export function fittedMedian(observations: readonly Observation[]): number | undefined {
  const fit = fitLognormal(observations);
  return typeof fit === "string" ? undefined : fit.median;
}

/** The highest log-likelihood along the line through (a, b) in the direction (da, db). */
function profile(observations: readonly Observation[], [a, b]: number[], [da, db]: number[]): number {
  const alongLine = ([t]: number[]): Expansion => {
    const { value, gradient, hessian } = expand(observations, a + t * da, b + t * db);
    const curvature = hessian[0][0] * da * da + 2 * hessian[0][1] * da * db + hessian[1][1] * db * db;
    return { value, gradient: [gradient[0] * da + gradient[1] * db], hessian: [[curvature]] };
  };
  return maximiseConcave(alongLine, [0]).value;
}

/** Where a profile over a logarithm has fallen to the given level on each side of its peak. */
function limitsOf(profileAt: (x: number) => number, peak: number, stride: number, levels: number[]): Limits {
  const [low, high] = [-1, 1].map((side, i) => {
    const root = findRootFrom((x) => profileAt(x) - levels[i], peak, side * stride, 12);
    return Math.exp(root ?? side * Infinity);
  });
  return [low, high];
}

/**
 * Profile-likelihood limits on the value with that probability below it. The drop is the one that gives Student's
 * exact limits on the median of a complete sample of the same size; the usual χ² drop is too small for few records.
 */
export function quantileLimits(all: readonly Observation[], fit: Lognormal, probability: number): Limits {
  const observations = informative(all);
  const n = Math.max(total(observations), 2);
  const drop = (n / 2) * Math.log1p(jStat.studentt.inv(UPPER_TAIL, n - 1) ** 2 / (n - 1));
  const level = logLikelihood(observations, fit) - drop;
  const z = normalQuantile(probability);
  const peak = Math.log(fit.median) + z * fit.beta;
  const profileAt = (x: number): number => {
    const b = 1 / Math.hypot(fit.beta, x - peak);
    return profile(observations, [b * x - z, b], [x, 1]);
  };
  return limitsOf(profileAt, peak, Math.min(fit.beta, 1) / Math.sqrt(n), [level, level]);
}

/** Profile-likelihood limits on β, with the drops that give the exact χ² limits of a complete sample. */
export function betaLimits(all: readonly Observation[], fit: Lognormal): Limits {
  const observations = informative(all);
  const n = Math.max(total(observations), 2);
  const peak = logLikelihood(observations, fit);
  const levels = [UPPER_TAIL, 1 - UPPER_TAIL].map((tail) => {
    const ratio = jStat.chisquare.inv(tail, n - 1) / n;
    return peak - (n / 2) * (ratio - 1 - Math.log(ratio));
  });
  const profileAt = (x: number): number =>
    profile(observations, [Math.log(fit.median) / Math.exp(x), Math.exp(-x)], [1, 0]);
  return limitsOf(profileAt, Math.log(fit.beta), 1 / Math.sqrt(n), levels);
}
