/** Cloud analysis with a logistic collapse term (Jalayer, Ebrahimian, Miano, Manfredi and Sezen, 2017). */
import type { RandomStream } from "../numerics/random.js";
import { findRootFrom } from "../numerics/roots.js";
import { pooled } from "./bootstrap.js";
import { type Degeneracy, degeneracyOf, type Limits } from "./censored-lognormal.js";
import { greatest, least, mean } from "./descriptive.js";
import { boundedFragility, type FittedFragility, type Fragility, withBootstrapLimits } from "./fragility.js";
import { normalCdf } from "./normal.js";
import { fitLinear, fitLogistic, logistic } from "./regression.js";
import { medianBetween, observeStripes, type Stripe, stripesOf } from "./stripes.js";

export interface CloudPoint {
  im: number;
  /** Infinity for a collapse. */
  demand: number;
}

export interface CloudModel {
  /** ln demand = intercept + slope·ln im, with this scatter, over the runs that did not collapse. */
  demand?: { intercept: number; slope: number; sigma: number };
  /** P(collapse) = logistic(intercept + slope·ln im). */
  collapse?: { intercept: number; slope: number };
  /** Where collapses and survivals do not overlap there is no logistic term, and collapse is a step at this intensity. */
  collapseAbove?: number;
}

const exceedances = (points: readonly CloudPoint[], limit: number): Stripe[] =>
  stripesOf(points.map(({ im, demand }) => ({ im, reached: demand >= limit })));

function demandModel(points: readonly CloudPoint[]): CloudModel["demand"] {
  const standing = points.filter(({ demand }) => demand > 0 && demand < Infinity);
  if (standing.length < 3) return undefined;
  const fit = fitLinear(
    [standing.map(({ im }) => Math.log(im))],
    standing.map(({ demand }) => Math.log(demand)),
  );
  const sigma = Math.sqrt(fit.residual / (standing.length - 2));
  return fit.rank === 0 ? undefined : { intercept: fit.intercept, slope: fit.slopes[0], sigma };
}

function collapseModel(points: readonly CloudPoint[]): CloudModel {
  const collapsed = points.map(({ demand }) => demand === Infinity);
  const degeneracy = degeneracyOf(observeStripes(exceedances(points, Infinity)));
  const logs = points.map(({ im }) => Math.log(im));
  if (!degeneracy) return { collapse: fitLogistic(logs, collapsed) };
  const share = mean(collapsed.map(Number));
  if (degeneracy === "no-trend") return { collapse: { intercept: Math.log(share / (1 - share)), slope: 0 } };
  if (degeneracy !== "separated") return {};
  const edges = [greatest(logs.filter((_, i) => !collapsed[i])), least(logs.filter((_, i) => collapsed[i]))];
  return { collapseAbove: Math.exp(mean(edges)) };
}

export const fitCloudModel = (points: readonly CloudPoint[]): CloudModel => ({
  demand: demandModel(points),
  ...collapseModel(points),
});

/** The chance of collapsing, or else of a demand above the limit. An infinite limit leaves collapse alone. */
export function cloudProbability({ demand, collapse, collapseAbove }: CloudModel, limit: number, im: number): number {
  const x = Math.log(im);
  const falls = collapse ? logistic(collapse.intercept + collapse.slope * x) : Number(im > (collapseAbove ?? Infinity));
  const margin = demand ? demand.intercept + demand.slope * x - Math.log(limit) : -Infinity;
  return falls + (1 - falls) * normalCdf(margin && margin / (demand?.sigma ?? 1));
}

/** The median and β of the lognormal through the curve's 16, 50 and 84% points, or why there is none. */
function summarise(points: readonly CloudPoint[], limit: number): number[] | Degeneracy {
  const degeneracy = degeneracyOf(observeStripes(exceedances(points, limit)));
  const model = fitCloudModel(points);
  // Separated outcomes still fix a curve when the demands themselves are regressed.
  const regressed = limit < Infinity && model.demand !== undefined && model.demand.slope > 0;
  if (degeneracy && !(degeneracy === "separated" && regressed)) return degeneracy;
  if (limit < Infinity && !regressed) return "no-trend";
  const centre = mean(points.map(({ im }) => Math.log(im)));
  const [low, middle, high] = [-1, 0, 1].map(normalCdf).map((probability) => {
    const excess = (x: number): number => cloudProbability(model, limit, Math.exp(x)) - probability;
    return findRootFrom(excess, centre, excess(centre) > 0 ? -0.5 : 0.5, 20) ?? Number.NaN;
  });
  if (Number.isNaN(low + middle + high)) return "no-trend";
  return high - low > 1e-6 ? [Math.exp(middle), (high - low) / 2] : "separated";
}

/** Undefined where the cloud cannot fix a curve. */
export function cloudMedian(points: readonly CloudPoint[], limit: number): number | undefined {
  const fit = summarise(points, limit);
  return typeof fit === "string" ? undefined : fit[0];
}

/** The fragility for a limit on the demand, or for collapse if that is Infinity. Whole records are resampled. */
export function fitCloud(records: readonly (readonly CloudPoint[])[], limit: number, stream: RandomStream): Fragility {
  const points = records.flat();
  const fit = summarise(points, limit);
  if (typeof fit === "string") return boundedFragility(fit, medianBetween(exceedances(points, limit)));
  const [ims, open] = [points.map(({ im }) => im), [0, Infinity] as Limits];
  const curve: FittedFragility = {
    kind: "fitted",
    median: fit[0],
    beta: fit[1],
    medianLimits: open,
    betaLimits: open,
    supported: [least(ims), greatest(ims)],
  };
  const refit = (sample: readonly (readonly CloudPoint[])[]): number[] => {
    const again = summarise(pooled(sample), limit);
    if (again !== "separated") return typeof again === "string" ? [Number.NaN, Number.NaN] : again;
    const [low, high] = medianBetween(exceedances(pooled(sample), limit));
    return [Math.sqrt(low * high), 0];
  };
  return withBootstrapLimits(curve, records, refit, stream);
}
