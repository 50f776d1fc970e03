import { correlation as correlationOf } from "ml-matrix";
import { expect, test } from "vitest";
import { randomStream } from "../../src/numerics/random.js";
import { mean, standardDeviation } from "../../src/statistics/descriptive.js";
import { DISTRIBUTIONS, isConsistent } from "../../src/statistics/distributions.js";
import { latinHypercube } from "../../src/statistics/latin-hypercube.js";

const UNIT = DISTRIBUTIONS.uniform(0.5, Math.sqrt(1 / 12));
const three = (ab, ac, bc) => [
  [1, ab, ac],
  [ab, 1, bc],
  [ac, bc, 1],
];

test.each(Object.keys(DISTRIBUTIONS))("a %s variable has the mean and deviation that it is given", (type) => {
  const values = latinHypercube([DISTRIBUTIONS[type](10, 2)], 10000, randomStream(1)).flat();
  expect(mean(values)).toBeCloseTo(10, 3);
  expect(standardDeviation(values)).toBeCloseTo(2, 2);
});

test.each([1, 2, 3, 4, 25])("each of %d strata is taken once, with or without correlation", (count) => {
  for (const correlation of [undefined, three(0.7, 0, -0.3)]) {
    const samples = latinHypercube([UNIT, UNIT, UNIT], count, randomStream(2), { correlation });
    for (const column of [0, 1, 2]) {
      const strata = samples.map((sample) => Math.round(sample[column] * count - 0.5)).sort((a, b) => a - b);
      expect(strata.map(Math.abs)).toEqual([...strata.keys()]);
    }
  }
});

test.each([[three(0, 0, 0)], [three(0.8, -0.4, 0)], [three(1, 0.5, 0.5)]])("correlations %j are met", (correlation) => {
  const samples = latinHypercube(Array(3).fill(DISTRIBUTIONS.normal(0, 1)), 100, randomStream(3), { correlation });
  const found = correlationOf(samples).to1DArray();
  for (const [i, wanted] of correlation.flat().entries()) expect(Math.abs(found[i] - wanted)).toBeLessThan(0.025);
});

test("antithetic samples mirror each other, and contradictory correlations are recognised", () => {
  const [first, second] = latinHypercube([UNIT, UNIT], 9, randomStream(4), { antithetic: true });
  expect(first.map((value, i) => value + second[i])).toEqual([expect.closeTo(1, 12), expect.closeTo(1, 12)]);
  expect(isConsistent(three(0.9, 0.9, -0.9))).toBe(false);
});
