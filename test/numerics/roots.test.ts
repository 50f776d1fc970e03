import { expect, test } from "vitest";
import { findRoot, findRootFrom } from "../../src/numerics/roots.js";

test("roots are found on smooth, flat and infinite functions", () => {
  expect(findRoot((x) => x * x - 2, 0, 5)).toBeCloseTo(Math.SQRT2, 11);
  expect(findRoot((x) => (x - 1) ** 9, -3, 2)).toBeCloseTo(1, 10);
  expect(findRoot(Math.log, 0, 50)).toBeCloseTo(1, 11);
  expect(() => findRoot(Math.exp, 0, 1)).toThrow("no change of sign");
});

test("a walk finds the root on its own side, or says that there is none in reach", () => {
  expect(findRootFrom((x) => x * x - 9, 0, -0.1, 10)).toBeCloseTo(-3, 9);
  expect(findRootFrom((x) => x - 1000, 0, 0.1, 10)).toBeUndefined();
});
