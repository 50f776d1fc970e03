import { expect, test } from "vitest";
import { randomStream, resampled, shuffled } from "../../src/numerics/random.js";

const draws = (count, draw) => Array.from({ length: count }, draw);
const moment = (values, power) => values.reduce((sum, value) => sum + value ** power, 0) / values.length;

test("a stream repeats for its seed and key, and differs for any other", () => {
  const first = (seed, key) => draws(3, randomStream(seed, key).uniform).join();
  expect(first(1, "a")).toBe(first(1, "a"));
  expect(new Set([first(1, "a"), first(2, "a"), first(1, "b"), first(1, "2"), first(12, "")]).size).toBe(5);
});

test("normal draws have the first four moments of the standard normal", () => {
  const values = draws(40000, randomStream(7).normal);
  const standardErrors = [1, 2, 15, 96].map((variance) => Math.sqrt(variance / values.length));
  for (const [i, exact] of [0, 1, 0, 3].entries()) {
    expect(Math.abs(moment(values, i + 1) - exact)).toBeLessThan(4 * standardErrors[i]);
  }
});

test("the first draws of streams with neighbouring keys are uniform and uncorrelated", () => {
  const values = draws(10000, (_, i) => randomStream(1, `job ${i}`).uniform() - 0.5);
  const lagged = values.slice(1).map((value, i) => 12 * value * values[i]);
  expect(Math.abs(moment(values, 1))).toBeLessThan(0.012);
  expect(moment(values, 2)).toBeCloseTo(1 / 12, 2);
  expect(Math.abs(moment(lagged, 1))).toBeLessThan(0.04);
});

test("shuffling reaches every order, and resampling every multiset", () => {
  const stream = randomStream(3);
  expect(new Set(draws(200, () => shuffled([1, 2, 3], stream).join())).size).toBe(6);
  expect(new Set(draws(400, () => resampled([1, 2, 3], stream).sort().join())).size).toBe(10);
});
