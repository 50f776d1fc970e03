import { Matrix, solve } from "ml-matrix";
import { expect, test } from "vitest";
import { lowestEigenpairs } from "../../src/numerics/eigen.js";

/** Unconnected chains of unit springs, each fixed at its first end. */
function chains(count, masses) {
  const size = count * masses.length;
  const stiffness = Matrix.zeros(size, size);
  for (let i = 0; i < size; i++) {
    const last = (i + 1) % masses.length === 0;
    stiffness.set(i, i, last ? 1 : 2);
    if (!last) stiffness.set(i, i + 1, -1).set(i + 1, i, -1);
  }
  return {
    size,
    solveStiffness: (load) => Float64Array.from(solve(stiffness, Matrix.columnVector([...load])).to1DArray()),
    timesMass: (shape) => shape.map((x, i) => x * masses[i % masses.length]),
  };
}

const chainValue = (mode, length) => 4 * Math.sin(((2 * mode - 1) * Math.PI) / (4 * length + 2)) ** 2;

test("finds both of each repeated pair", () => {
  const values = lowestEigenpairs(chains(2, Array(15).fill(1)), 4).map(({ value }) => value);
  [1, 1, 2, 2].forEach((mode, i) => {
    expect(values[i] / chainValue(mode, 15)).toBeCloseTo(1, 9);
  });
});

test("gives only as many modes as there are masses, each of unit modal mass", () => {
  const pairs = lowestEigenpairs(chains(1, [0, 1, 0, 1]), 4);
  expect(pairs).toHaveLength(2);
  pairs.forEach(({ value, vector }, i) => {
    expect(value).toBeCloseTo(chainValue(i + 1, 2) / 2, 12);
    expect(vector[1] ** 2 + vector[3] ** 2).toBeCloseTo(1, 12);
  });
  expect(lowestEigenpairs(chains(1, [0, 0]), 1)).toEqual([]);
});
