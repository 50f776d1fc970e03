import { expect, test } from "vitest";
import { logNormalCdf, logNormalMass, normalCdf, normalQuantile } from "../../src/statistics/normal.js";

test.each([
  [-30, 4.906713927148764e-198],
  [-8, 6.220960574271819e-16],
  [-4, 3.1671241833119965e-5],
  [-2.51, 0.006036558080412668],
  [-2.49, 0.006387154764943176],
  [-1, 0.15865525393145707],
  [0.3, 0.6179114221889526],
  [3, 0.9986501019683699],
])("Φ(%d) agrees with the C library's erfc to twelve digits, and inverts", (z, exact) => {
  expect(Math.abs(normalCdf(z) / exact - 1)).toBeLessThan(1e-12);
  expect(normalQuantile(exact)).toBeCloseTo(z, 11);
});

test("logarithms stay finite where the probability underflows", () => {
  const asymptote = -5000 - Math.log(100 * Math.sqrt(2 * Math.PI)) + Math.log(1 - 1e-4 + 3e-8);
  expect(logNormalCdf(-100)).toBeCloseTo(asymptote, 9);
  expect(logNormalMass(100, Infinity)).toBeCloseTo(asymptote, 9);
  expect(logNormalMass(-Infinity, Infinity)).toBeCloseTo(0, 15);
});
