import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { logNormalCdf, normalCdf } from "./normal.js";

/** A random variable, as the rising function that gives its value from a standard normal one. */
export type Distribution = (z: number) => number;

/** Correlations between the standard normal variables behind some distributions (a Gaussian copula). */
export type Correlation = readonly (readonly number[])[];

const EULER = 0.5772156649015329;

/** Each takes the mean and the standard deviation. */
export const DISTRIBUTIONS = {
  normal: (mean, sd) => (z) => mean + sd * z,
  lognormal: (mean, sd) => {
    const variance = Math.log1p((sd / mean) ** 2);
    return (z) => mean * Math.exp(Math.sqrt(variance) * z - variance / 2);
  },
  uniform: (mean, sd) => (z) => mean + Math.sqrt(12) * sd * (normalCdf(z) - 0.5),
  // Of largest values.
  gumbel: (mean, sd) => (z) => mean - ((sd * Math.sqrt(6)) / Math.PI) * (EULER + Math.log(-logNormalCdf(z))),
} satisfies Record<string, (mean: number, sd: number) => Distribution>;

export type DistributionType = keyof typeof DISTRIBUTIONS;

const ROUND_OFF = 1e-9;

function decompose(correlation: Correlation): EigenvalueDecomposition {
  return new EigenvalueDecomposition(new Matrix(correlation.map((row) => [...row])), { assumeSymmetric: true });
}

/** Whether any variables can have these correlations all at once. */
export function isConsistent(correlation: Correlation): boolean {
  return correlation.length === 0 || decompose(correlation).realEigenvalues.every((value) => value > -ROUND_OFF);
}

/** Turns independent standard normal values into correlated ones. Unlike Cholesky's, the symmetric root allows ρ = ±1. */
export function correlator(correlation?: Correlation): (independent: readonly number[]) => number[] {
  if (!correlation?.length) return (independent) => [...independent];
  if (!isConsistent(correlation)) throw new RangeError("the correlations contradict each other");
  const { realEigenvalues, eigenvectorMatrix: vectors } = decompose(correlation);
  const roots = realEigenvalues.map((value) => (value > ROUND_OFF ? Math.sqrt(value) : 0));
  const root = vectors.mmul(Matrix.diag(roots)).mmul(vectors.transpose()).to2DArray();
  return (independent) => root.map((row) => row.reduce((total, weight, i) => total + weight * independent[i], 0));
}
