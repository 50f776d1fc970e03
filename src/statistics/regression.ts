import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { maximiseConcave } from "../numerics/optimise.js";
import { mean, sum } from "./descriptive.js";

export interface LinearFit {
  intercept: number;
  /** One for each predictor. Where predictors depend on each other, the shortest of the equally good sets. */
  slopes: number[];
  /** How many of the predictors are independent. */
  rank: number;
  /** The sum of the squared residuals. */
  residual: number;
}

const dot = (a: readonly number[], b: readonly number[]): number => a.reduce((total, x, i) => total + x * b[i], 0);

function centred(values: readonly number[]): number[] {
  const centre = mean(values);
  return values.every((value) => value === values[0]) ? values.map(() => 0) : values.map((value) => value - centre);
}

/** Ordinary least squares with an intercept; each predictor is a column of values. */
export function fitLinear(predictors: readonly (readonly number[])[], responses: readonly number[]): LinearFit {
  const target = centred(responses);
  if (predictors.length === 0)
    return { intercept: mean(responses), slopes: [], rank: 0, residual: dot(target, target) };
  const columns = predictors.map(centred);
  const lengths = columns.map((column) => Math.sqrt(dot(column, column)) || 1);
  const correlation = columns.map((a, i) => columns.map((b, j) => dot(a, b) / (lengths[i] * lengths[j])));
  const { diagonal, rightSingularVectors } = new SingularValueDecomposition(new Matrix(correlation));
  const moments = columns.map((column, i) => dot(column, target) / lengths[i]);
  const directions = diagonal.filter((value) => value > 1e-10).map((_, k) => rightSingularVectors.getColumn(k));
  const weights = directions.map((direction, k) => dot(direction, moments) / diagonal[k]);
  const slopes = lengths.map((length, i) => sum(directions.map((direction, k) => direction[i] * weights[k])) / length);
  const errors = target.map((value, row) => value - sum(columns.map((column, i) => column[row] * slopes[i])));
  const intercept = mean(responses) - dot(slopes, predictors.map(mean));
  return { intercept, slopes, rank: directions.length, residual: dot(errors, errors) };
}

export const logistic = (x: number): number => 1 / (1 + Math.exp(-x));

/** The most likely P = logistic(intercept + slope·x). The outcomes must overlap in x, or there is none. */
export function fitLogistic(xs: readonly number[], outcomes: readonly boolean[]): { intercept: number; slope: number } {
  const centre = mean(xs);
  const { at } = maximiseConcave(
    ([a, b]) => {
      let [value, da, db, daa, dab, dbb] = [0, 0, 0, 0, 0, 0];
      for (const [i, outcome] of outcomes.entries()) {
        const x = xs[i] - centre;
        const p = logistic(a + b * x);
        const [miss, weight] = [Number(outcome) - p, p * (1 - p)];
        value += Math.log(outcome ? p : logistic(-a - b * x));
        da += miss;
        db += miss * x;
        daa -= weight;
        dab -= weight * x;
        dbb -= weight * x * x;
      }
      const hessian = [
        [daa, dab],
        [dab, dbb],
      ];
      return { value, gradient: [da, db], hessian };
    },
    [0, 0],
  );
  return { intercept: at[0] - at[1] * centre, slope: at[1] };
}
