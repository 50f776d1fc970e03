import { expect, test } from "vitest";
import { pgvNormalization, scaleFactors, spectrumOf } from "../../src/motions/scaling.js";
import { asce7Spectrum, eurocode8Spectrum, interpolated } from "../../src/motions/targets.js";
import { burst, times } from "./signals.js";

const near = (values) => values.map((value) => expect.closeTo(value, 9));

test("the ASCE 7 spectrum has its four branches", () => {
  const spectrum = asce7Spectrum({ sds: 1, sd1: 0.6, tl: 8 });
  expect([0, 0.06, 0.12, 0.6, 2, 8, 10].map(spectrum)).toEqual(near([0.4, 0.7, 1, 1, 0.3, 0.075, 0.048]));
});

test("the Eurocode 8 spectrum has its four branches, and takes a national annex's values", () => {
  const spectrum = eurocode8Spectrum({ ag: 0.2, ground: "C", type: 1 });
  expect([0, 0.1, 0.2, 0.6, 1.2, 4].map(spectrum)).toEqual(near([0.23, 0.4025, 0.575, 0.575, 0.2875, 0.043125]));
  expect(eurocode8Spectrum({ ag: 0.1, ground: "D", type: 2 })(0.6)).toBeCloseTo(0.225, 12);
  expect(eurocode8Spectrum({ ag: 0.1, ground: "D", type: 2, soilFactor: 1, tc: 0.6 })(0.6)).toBeCloseTo(0.25, 12);
});

test("a table is exact for a power law, and straight from period 0", () => {
  expect([0.25, 0.5, 1, 2].map(interpolated([0, 0.5, 2], [1, 2, 0.5]))).toEqual(near([1.5, 2, 1, 0.5]));
});

test("normalisation brings every pair to the median PGV", () => {
  const pairs = [1, 8, 2].map((factor) => [times(burst(1), factor), times(burst(2), factor)]);
  expect(pgvNormalization(pairs)).toEqual(near([2, 0.25, 1]));
});

test("records are fitted one by one or as a set, and a floor lifts them together", () => {
  const [spectra, target] = [
    [
      [1, 4],
      [0.5, 0.5],
    ],
    [1, 1],
  ];
  expect(scaleFactors(spectra, target, { method: "each" })).toEqual(near([0.5, 2]));
  expect(scaleFactors(spectra, target, { method: "set" })).toEqual(near([1, 1]));
  expect(scaleFactors(spectra, target, { method: "each", floor: 0.9 })).toEqual(near([0.6, 2.4]));
  expect(scaleFactors(spectra, target, { method: "each", floor: 0.5 })).toEqual(near([0.5, 2]));
});

test("a pair in proportion 3 to 4 combines in each of the four ways", () => {
  const [one] = spectrumOf([burst(1)], [0.5]);
  const combined = (way) => spectrumOf([times(burst(1), 3), times(burst(1), 4)], [0.5], way)[0] / one;
  const exact = [Math.sqrt(12), 5, 5, 5 / Math.SQRT2];
  expect(["geometric-mean", "srss", "rotd100", "rotd50"].map(combined)).toEqual(exact.map((x) => expect.closeTo(x, 3)));
});
