import fc from "fast-check";
import { expect, test } from "vitest";
import { fitLognormal, logLikelihood } from "../../src/statistics/censored-lognormal.js";
import { geometricMean, standardDeviation } from "../../src/statistics/descriptive.js";
import { countedMedian, fitCapacities } from "../../src/statistics/fragility.js";
import { idaCurves } from "../../src/statistics/ida-curves.js";

const found = (im) => ({ status: "found", survivedIm: 0.99 * im, collapseIm: im });
const survived = (im) => ({ status: "survived", survivedIm: im, collapseIm: null });
const unresolved = (survivedIm, collapseIm = null) => ({ status: "unresolved", survivedIm, collapseIm });
const TEN = [0.5, 0.62, 0.7, 0.81, 0.9, 0.95, 1.1, 1.3, 1.45, 2];

test("a complete sample gives the geometric mean with Student's limits, and β with the χ² limits", () => {
  const fit = fitCapacities(TEN.map(found));
  const [median, s] = [geometricMean(TEN), standardDeviation(TEN.map(Math.log))];
  expect(fit.median).toBeCloseTo(median, 10);
  expect(fit.beta).toBeCloseTo(s * Math.sqrt(0.9), 10);
  // Tabulated for 9 degrees of freedom: t = 1.8331; χ² = 16.919 and 3.3251.
  expect(fit.medianLimits[0]).toBeCloseTo(median * Math.exp((-1.8331 * s) / Math.sqrt(10)), 4);
  expect(fit.medianLimits[1]).toBeCloseTo(median * Math.exp((1.8331 * s) / Math.sqrt(10)), 4);
  expect(fit.betaLimits[0]).toBeCloseTo(s * Math.sqrt(9 / 16.919), 4);
  expect(fit.betaLimits[1]).toBeCloseTo(s * Math.sqrt(9 / 3.3251), 4);
  expect(fit.supported).toEqual([0.5, 2]);
});

test("for any mix of exact values and bounds, in any unit, no nearby curve is more likely than the fit", () => {
  const value = fc.integer({ min: 1, max: 300 });
  const observation = fc.tuple(value, value, fc.integer({ min: 0, max: 3 }), fc.integer({ min: 1, max: 9 }));
  fc.assert(
    fc.property(fc.array(observation, { minLength: 2 }), fc.constantFrom(1e-5, 0.01, 1e4), (rows, unit) => {
      const observations = rows.map(([x, width, kind, count]) => ({
        low: unit * [x, x, 0, x][kind],
        high: unit * [x, x + width, x, Infinity][kind],
        count,
      }));
      const fit = fitLognormal(observations);
      fc.pre(typeof fit !== "string");
      for (const factor of [0.999, 1.001]) {
        for (const key of ["median", "beta"]) {
          const nearby = logLikelihood(observations, { ...fit, [key]: fit[key] * factor });
          expect(nearby).toBeLessThan(logLikelihood(observations, fit));
        }
      }
    }),
    { seed: 5, numRuns: 300 },
  );
});

test("a survivor raises the median above counting it as collapsed, and a record with no answer changes nothing", () => {
  const complete = fitCapacities(TEN.map(found));
  expect(fitCapacities([...TEN.slice(0, 9).map(found), survived(2)]).median).toBeGreaterThan(complete.median);
  expect(fitCapacities([...TEN.map(found), unresolved(0)])).toEqual(complete);
});

test.each([
  [[], "no-data", [0, Infinity], "the median is unknown"],
  [[survived(3), survived(3)], "no-collapse", [3, Infinity], "the median is above 3"],
  [[unresolved(0, 0.1), unresolved(0, 0.1)], "all-collapse", [0, 0.1], "the median is below 0.1"],
  [[found(1.2)], "separated", [1.2, 1.2], "the counted median is 1.2"],
  [[unresolved(1, 2), unresolved(1, 3)], "separated", [1, 2.5], "between 1 and 2.5"],
])("data that cannot fix a curve give a bound and a message (%#)", (capacities, reason, medianLimits, words) => {
  expect(fitCapacities(capacities)).toEqual({
    kind: "bound",
    reason,
    medianLimits,
    message: expect.stringContaining(words),
  });
});

test("the counted median is a range only if an open record can move it", () => {
  expect(countedMedian([found(1), found(2), survived(3)])).toEqual([2, 2]);
  expect(countedMedian([found(1), found(2), unresolved(1.5)])).toEqual([1.5, 2]);
});

test("the IDA curves are percentiles of drift, end at collapse, and ignore runs above the first collapse", () => {
  const records = Array.from({ length: 101 }, (_, i) => {
    const [flexibility, capacity] = [0.01 + 0.0001 * i, found(2 - 0.01 * i)];
    const points = [3, capacity.survivedIm, 0.3].map((im) => ({
      im,
      status: "completed",
      peakDrift: im < 3 ? flexibility * im : 0,
    }));
    return { points, capacity };
  });
  const curves = idaCurves(records);
  const at = (im) => curves.find((point) => point.im === im);
  expect(at(0.5).drift16).toBeCloseTo(0.5 * 0.0116, 12);
  expect(at(0.5).drift84).toBeCloseTo(0.5 * 0.0184, 12);
  expect(at(1.4)).toMatchObject({ drift50: expect.closeTo(1.4 * 0.015, 12), drift84: null, records: 101 });
  expect(curves.at(-1).im).toBeCloseTo(1.83, 1);
  expect(idaCurves([{ points: [], capacity: unresolved(0) }])).toEqual([]);
});
