import { expect, test } from "vitest";
import { randomStream } from "../../src/numerics/random.js";
import { DISTRIBUTIONS } from "../../src/statistics/distributions.js";
import { latinHypercube } from "../../src/statistics/latin-hypercube.js";
import { fitExponentialPolynomial } from "../../src/statistics/reliability/exponential-polynomial.js";
import { form } from "../../src/statistics/reliability/form.js";
import { calibrateLoadFactors } from "../../src/statistics/reliability/load-factors.js";
import { monteCarlo } from "../../src/statistics/reliability/monte-carlo.js";
import { resistanceAgainstLoads, sampledReliability } from "../../src/statistics/reliability/sampled-resistance.js";
import { parallelBounds, seriesBounds } from "../../src/statistics/reliability/system-bounds.js";

const { normal, lognormal, uniform } = DISTRIBUTIONS;
const pair = (rho) => [
  [1, rho],
  [rho, 1],
];

test.each([0, 0.6, -0.9, 1])("FORM is exact for normal and lognormal pairs with ρ = %d", (rho) => {
  const spread = (a, b) => Math.sqrt(a * a + b * b - 2 * rho * a * b);
  expect(resistanceAgainstLoads(normal(10, 1), [normal(4, 2)], pair(rho)).beta).toBeCloseTo(6 / spread(1, 2), 6);
  const [r, s] = [0.1, 0.5].map((cov) => Math.sqrt(Math.log(1 + cov * cov)));
  const exact = (Math.log(2.5) - (r * r - s * s) / 2) / spread(r, s);
  expect(resistanceAgainstLoads(lognormal(10, 1), [lognormal(4, 2)], pair(rho)).beta).toBeCloseTo(exact, 6);
});

test("β is negative when the medians fail, and a margin that cannot fail has no design point", () => {
  expect(resistanceAgainstLoads(normal(1, 3), [normal(6, 4)]).beta).toBeCloseTo(-1, 6);
  expect(resistanceAgainstLoads(uniform(10, 1), [uniform(2, 1)])).toEqual({ status: "nonconverged" });
});

test("FORM converges on a cubic margin where the plain iteration cycles", () => {
  const margin = ([x, y]) => x ** 3 + y ** 3 - 18;
  const distances = Array.from({ length: 20001 }, (_, i) => {
    const x = -5 + i / 2000;
    return Math.hypot((x - 10) / 5, (Math.cbrt(18 - x ** 3) - 9.9) / 5);
  });
  expect(form({ variables: [normal(10, 5), normal(9.9, 5)], margin }).beta).toBeCloseTo(Math.min(...distances), 5);
});

test("simulated series and parallel systems of correlated modes lie within the bounds", () => {
  // Both modes fail with probability 1/4 + asin(ρ)/2π, which is 1/3 for ρ = 0.5.
  const variables = [normal(0, 1), normal(0, 1)];
  for (const [combine, bounds, exact] of [
    [Math.min, seriesBounds, 2 / 3],
    [Math.max, parallelBounds, 1 / 3],
  ]) {
    const run = monteCarlo({ variables, correlation: pair(0.5), margin: (z) => combine(...z) }, 10000, randomStream(1));
    expect(Math.abs(run.failureProbability - exact)).toBeLessThan(3 * run.standardError);
    expect(run.limits[0]).toBeGreaterThan(bounds([0.5, 0.5])[0]);
    expect(run.limits[1]).toBeLessThan(bounds([0.5, 0.5])[1]);
  }
  expect(seriesBounds([0.1, 0.2])).toEqual([0.2, expect.closeTo(0.28, 12)]);
  expect(parallelBounds([0.1, 0.2])).toEqual([expect.closeTo(0.02, 12), 0.1]);
});

test("a simulation without failures still limits the probability", () => {
  const run = monteCarlo({ variables: [normal(0, 1)], margin: () => 1 }, 1000, randomStream(1));
  expect(run.limits[1]).toBeCloseTo(2.7055 / 1002.7055, 6);
});

test("a normal sample gives the normal density, and a design point near its cut is flagged", () => {
  const density = fitExponentialPolynomial(latinHypercube([normal(10, 1)], 20000, randomStream(1)).flat());
  for (const [i, exact] of [0, -0.5, 0, 0].entries()) expect(density.coefficients[i]).toBeCloseTo(exact, 2);
  expect(sampledReliability(density, [normal(7, 1)])).toMatchObject({
    beta: expect.closeTo(3 / Math.SQRT2, 2),
    nearCut: false,
  });
  expect(sampledReliability(density, [normal(5, 0.3)]).nearCut).toBe(true);
  expect(fitExponentialPolynomial([1, 1, 2, 2, 2, 3])).toBeUndefined();
});

test("a calibrated factor meets the closed form, and a target out of reach is reported", () => {
  const scatter = (distribution, cov) => ({ distribution, bias: 1, cov });
  const problem = {
    targetBeta: 3,
    resistanceFactor: 1,
    loads: [scatter("lognormal", 0.2)],
    situations: [[5]],
    increment: 0.001,
  };
  const { factors, situations } = calibrateLoadFactors({ ...problem, resistance: scatter("lognormal", 0.2) });
  expect(factors[0]).toBeCloseTo(Math.exp(3 * Math.sqrt(2 * Math.log(1.04))), 3);
  expect(situations[0].beta).toBeCloseTo(3, 2);
  expect(calibrateLoadFactors({ ...problem, resistance: scatter("normal", 0.4) })).toEqual({ status: "nonconverged" });
});
