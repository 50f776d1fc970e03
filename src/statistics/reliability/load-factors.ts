/** Load factors for the design rule Rn/γR ≥ Σ γi·Sni that best meet a target reliability (Li and Li, 2007, chapter 19). */
import { findRootFrom } from "../../numerics/roots.js";
import { sum } from "../descriptive.js";
import { type Correlation, DISTRIBUTIONS, type Distribution, type DistributionType } from "../distributions.js";
import { resistanceAgainstLoads } from "./sampled-resistance.js";

/** A variable known by its nominal value. */
export interface Scatter {
  distribution: DistributionType;
  /** Mean over nominal. */
  bias: number;
  /** Standard deviation over mean. */
  cov: number;
}

export interface FactorProblem {
  targetBeta: number;
  resistance: Scatter;
  /** γR, which is fixed because only its products with the load factors matter. */
  resistanceFactor: number;
  /** A load with a `factor` keeps it, and one with a `minFactor` gets no less. */
  loads: readonly (Scatter & { factor?: number; minFactor?: number })[];
  /** The design situations: in each, the nominal value of every load. */
  situations: readonly (readonly number[])[];
  /** Of the resistance, then the loads. */
  correlation?: Correlation;
  /** Factors are multiples of this; by default 0.05. */
  increment?: number;
}

export interface Calibration {
  status: "converged";
  factors: number[];
  /** ε = Σ (1 − designed/required)² over the situations. */
  error: number;
  /** For each situation: the nominal resistance that meets the target, that which the factors ask for, and its β. */
  situations: { required: number; designed: number; beta: number }[];
}

const atNominal = ({ distribution, bias, cov }: Scatter, nominal: number): Distribution =>
  nominal === 0 ? () => 0 : DISTRIBUTIONS[distribution](bias * nominal, cov * bias * nominal);

/** NaN if FORM does not converge. */
function betaOf({ resistance, loads, correlation }: FactorProblem, nominals: readonly number[], rn: number): number {
  const effects = loads.map((load, i) => atNominal(load, nominals[i]));
  const result = resistanceAgainstLoads(atNominal(resistance, rn), effects, correlation);
  return result.status === "converged" ? result.beta : Number.NaN;
}

function requiredResistance(problem: FactorProblem, nominals: readonly number[]): number {
  const excess = (x: number): number => {
    const beta = betaOf(problem, nominals, Math.exp(x));
    // Beyond the reach of bounded loads there is no design point, and the design is safe.
    return Number.isNaN(beta) ? 1 : beta - problem.targetBeta;
  };
  const start = Math.log(sum(problem.loads.map(({ bias }, i) => bias * nominals[i])) / problem.resistance.bias);
  const root = findRootFrom(excess, start, excess(start) > 0 ? -0.25 : 0.25, 4);
  return root !== undefined && Math.abs(excess(root)) < 1e-4 ? Math.exp(root) : Number.NaN;
}

/**
 * The exact minimum of ε on the grid, by trying every value of all free factors but the last: rounding the
 * unconstrained minimum would miss it, because the factors trade against each other along a narrow valley.
 */
function bestOnGrid(problem: FactorProblem, shares: readonly number[][]): { factors: number[]; error: number } {
  const { loads, increment = 0.05 } = problem;
  const free = [...loads.keys()].filter((i) => loads[i].factor === undefined);
  const onGrid = (steps: number): number => Number((steps * increment).toPrecision(12));
  const search = (factors: number[], [i, ...rest]: number[]): { factors: number[]; error: number } => {
    const misses = shares.map((row) => 1 - sum(row.map((share, k) => share * factors[k])));
    if (i === undefined) return { factors, error: sum(misses.map((miss) => miss * miss)) };
    // The best value with the remaining factors at zero; they can only lower it.
    const alone = sum(shares.map((row, s) => row[i] * misses[s])) / sum(shares.map((row) => row[i] ** 2));
    const fewest = Math.ceil((loads[i].minFactor ?? 0) / increment - 1e-9);
    const most = Math.max(Math.round(alone / increment) || 0, fewest);
    const candidates = rest.length === 0 ? [most] : Array.from({ length: most - fewest + 1 }, (_, k) => fewest + k);
    return candidates
      .map((steps) => search(factors.with(i, onGrid(steps)), rest))
      .reduce((best, other) => (other.error < best.error ? other : best));
  };
  return search(
    loads.map(({ factor }) => factor ?? 0),
    free,
  );
}

/** Nonconverged if in some situation no resistance reaches the target. */
export function calibrateLoadFactors(problem: FactorProblem): Calibration | { status: "nonconverged" } {
  const { situations, resistanceFactor } = problem;
  const required = situations.map((nominals) => requiredResistance(problem, nominals));
  if (required.some(Number.isNaN)) return { status: "nonconverged" };
  const shares = situations.map((nominals, s) => nominals.map((load) => (resistanceFactor * load) / required[s]));
  const { factors, error } = bestOnGrid(problem, shares);
  return {
    status: "converged",
    factors,
    error,
    situations: situations.map((nominals, s) => {
      const designed = resistanceFactor * sum(nominals.map((load, i) => load * factors[i]));
      return { required: required[s], designed, beta: betaOf(problem, nominals, designed) };
    }),
  };
}
