/** Fragility from multiple stripes by maximum likelihood (Baker, 2015). */
import type { RandomStream } from "../numerics/random.js";
import { pooled } from "./bootstrap.js";
import { fitLognormal, type Limits, type Observation } from "./censored-lognormal.js";
import { greatest, least } from "./descriptive.js";
import { type Fragility, fitFragility, withBootstrapLimits } from "./fragility.js";

export interface Stripe {
  im: number;
  /** Runs that gave an answer. */
  analyses: number;
  collapses: number;
}

/** A run that gave an answer: whether it reached the limit state. */
export interface Trial {
  im: number;
  reached: boolean;
}

/** One stripe for each intensity, lowest first. */
function merged(stripes: readonly Stripe[]): Stripe[] {
  const byIntensity = new Map<number, Stripe>();
  for (const { im, analyses, collapses } of stripes) {
    const stripe = byIntensity.get(im);
    if (stripe) {
      stripe.analyses += analyses;
      stripe.collapses += collapses;
    } else byIntensity.set(im, { im, analyses, collapses });
  }
  return [...byIntensity.values()].sort((a, b) => a.im - b.im);
}

export const stripesOf = (trials: readonly Trial[]): Stripe[] =>
  merged(trials.map(({ im, reached }) => ({ im, analyses: 1, collapses: Number(reached) })));

/** A collapse puts the record's capacity below the stripe, and a survival above it. */
export const observeStripes = (stripes: readonly Stripe[]): Observation[] =>
  pooled(
    stripes.map(({ im, analyses, collapses }) => [
      { low: 0, high: im, count: collapses },
      { low: im, high: Infinity, count: analyses - collapses },
    ]),
  );

/** The stripes on either side of those where the share of collapses crosses a half. */
export function medianBetween(stripes: readonly Stripe[]): Limits {
  const where = (test: (excess: number) => boolean): number[] =>
    stripes.filter(({ analyses, collapses }) => analyses > 0 && test(2 * collapses - analyses)).map(({ im }) => im);
  const [under, over] = [where((excess) => excess < 0), where((excess) => excess > 0)];
  const [firstOver, lastUnder] = [least(over), greatest(under)];
  return [greatest([0, ...under.filter((im) => im < firstOver)]), least(over.filter((im) => im > lastUnder))];
}

/** From counts alone, whose limits take every analysis as independent of the others. */
export function fitStripes(stripes: readonly Stripe[]): Fragility {
  const levels = merged(stripes);
  return fitFragility(observeStripes(levels), medianBetween(levels));
}

/** The median and β, or the values that they tend to where the likelihood has no maximum. */
function limitingFit(trials: readonly Trial[]): number[] {
  const stripes = stripesOf(trials);
  const fit = fitLognormal(observeStripes(stripes));
  if (typeof fit !== "string") return [fit.median, fit.beta];
  if (fit === "no-collapse" || fit === "all-collapse") return [fit === "no-collapse" ? Infinity : 0, Number.NaN];
  if (fit !== "separated") return [Number.NaN, Infinity];
  const edge = (reached: boolean): number[] => trials.filter((trial) => trial.reached === reached).map(({ im }) => im);
  return [Math.sqrt(greatest(edge(false)) * least(edge(true))), 0];
}

/** From each record's runs. A record that is run on several stripes ties them together, so whole records are resampled. */
export function fitStripeRecords(records: readonly (readonly Trial[])[], stream: RandomStream): Fragility {
  const fit = fitStripes(stripesOf(records.flat()));
  if (fit.kind === "bound") return fit;
  const resampled = withBootstrapLimits(fit, records, (sample) => limitingFit(pooled(sample)), stream);
  // A few records resample to too little scatter, so the limits are never narrower than those of independent runs.
  const wider = (a: Limits, b: Limits): Limits => [Math.min(a[0], b[0]), Math.max(a[1], b[1])];
  return {
    ...fit,
    medianLimits: wider(fit.medianLimits, resampled.medianLimits),
    betaLimits: wider(fit.betaLimits, resampled.betaLimits),
  };
}
